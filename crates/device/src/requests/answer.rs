//! Sends an answer. Once that has begun, it goes on to its outcome whether or not the caller waits.

use std::sync::Arc;

use assent_direct::messages::Answer as DirectAnswer;
use futures_util::future::{BoxFuture, join};
use tokio::sync::oneshot;

use crate::accounts::account::unknown;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::push::SentAnswer;
use crate::history::entry::HistoryEntry;
use crate::home::claims::Claim;
use crate::home::crypto::Vault;
use crate::requests::approval::{self, Approval, Proof};
use crate::requests::attempt::Attempt;
use crate::requests::request::Request;

/// After so many answers.
const COMPACT_EVERY: u64 = 1000;

/// As [`approval::decide`], and rejects the request once too many codes were wrong. If `given_up`
/// ends first, nothing is approved.
pub(crate) async fn approval(
    context: &Arc<Context>,
    request: &Request,
    proof: Proof,
    given_up: impl Future<Output = ()>,
) -> Result<Approval, Error> {
    let decide = async {
        let decided = tokio::select! {
            biased;
            () = given_up => return Err(Error::other("nobody waits for this approval")),
            decided = approval::decide(context, request, proof) => decided,
        };
        match decided {
            Err(error) if error.kind() != ErrorKind::TooManyMisses => {
                Err(request.explain(context, error).await)
            }
            other => other,
        }
    };
    match context.activity.run(decide).await {
        Err(misses) if misses.kind() == ErrorKind::TooManyMisses => {
            let (shared, request) = (context.clone(), request.clone());
            let reject = async move { Err(reject_because(&shared, &request, misses).await) };
            context.activity.finish(reject).await
        }
        other => other,
    }
}

/// The server leaves a request open after a wrong choice. A second try would let a person who was
/// worn down go through the options, so the request is rejected.
pub(crate) async fn approve(
    context: &Arc<Context>,
    approval: Approval,
) -> Result<HistoryEntry, Error> {
    let (shared, (request, choice)) = (context.clone(), approval.into_parts());
    let approve = async move {
        match send(&shared, &request, SentAnswer::Approve, choice).await {
            Err(wrong) if wrong.kind() == ErrorKind::WrongChoice => {
                Err(reject_because(&shared, &request, wrong).await)
            }
            other => other,
        }
    };
    context.activity.finish(approve).await
}

pub(crate) async fn reject(
    context: &Arc<Context>,
    request: &Request,
    reason: Option<&str>,
) -> Result<HistoryEntry, Error> {
    let answer = SentAnswer::Reject(reason.filter(|reason| !reason.is_empty()).map(Into::into));
    let (shared, request) = (context.clone(), request.clone());
    context
        .activity
        .finish(async move { send(&shared, &request, answer, None).await })
        .await
}

/// For a request whose asker has closed it, and says that it took this answer. If that is unconfirmed here,
/// history is put right. The closing is already at hand, so nothing is signed or sent.
pub(crate) async fn settle(context: &Arc<Context>, request: &Request, took: DirectAnswer) {
    let answer = match took {
        DirectAnswer::Approve => SentAnswer::Approve,
        DirectAnswer::Reject => SentAnswer::Reject(None),
    };
    let (shared, request) = (context.clone(), request.clone());
    let settle = async move {
        request.learn_from_the_home(&shared).await;
        if request.unconfirmed_answer().is_some() {
            send(&shared, &request, answer, None).await?;
        }
        Ok(())
    };
    // After a failure it stays unconfirmed, which claims nothing.
    let _ = context.activity.finish(settle).await;
}

async fn reject_because(context: &Context, request: &Request, cause: Error) -> Error {
    let answer = SentAnswer::Reject(Some("code_mismatch".into()));
    match send(context, request, answer, None).await {
        Ok(_) => cause.and("So the request was rejected. If it was yours, start it again."),
        Err(error) => error.and(&cause.to_string()),
    }
}

/// It is boxed so that each crate that awaits it does not get a copy of its code.
fn send<'a>(
    context: &'a Context,
    request: &'a Request,
    answer: SentAnswer,
    choice: Option<String>,
) -> BoxFuture<'a, Result<HistoryEntry, Error>> {
    Box::pin(send_and_store(context, request, answer, choice))
}

async fn send_and_store(
    context: &Context,
    request: &Request,
    answer: SentAnswer,
    choice: Option<String>,
) -> Result<HistoryEntry, Error> {
    let (mut attempt, vault) = match begin(context, request, answer, choice).await {
        Ok(begun) => begun,
        Err(error) => return Err(request.explain(context, error).await),
    };
    let result = attempt.send(context).await;
    let stored = context.update_with(vault, move |records| attempt.store(records));
    if let Err(error) = stored.await {
        // The server's word stands, whatever became of the disk since.
        tracing::warn!("History still lists this answer as unconfirmed. {error}");
    }
    if result
        .as_ref()
        .is_ok_and(|entry| entry.number % COMPACT_EVERY == 0)
    {
        context.compact().await;
    }
    result
}

/// Gives an attempt that is on disk, once no other is under way in any process. The keys are held to
/// the end, so that a lock meanwhile can't keep the outcome from being stored.
async fn begin(
    context: &Context,
    request: &Request,
    answer: SentAnswer,
    choice: Option<String>,
) -> Result<(Attempt, Arc<Vault>), Error> {
    let vault = context.vault().await?;
    let vault = vault.ok_or_else(|| unknown(request.0.incoming.account_id()))?;
    loop {
        let (request, answer, choice) = (request.clone(), answer.clone(), choice.clone());
        let (stores, now) = (context.key_stores.clone(), context.now());
        let (hand_over, handed) = oneshot::channel();
        let write = context.update_with(vault.clone(), move |records| {
            records.check_may_write()?;
            let claim = match Claim::take(records, request.fingerprint())? {
                Ok(claim) => claim,
                Err(held) => return Ok(Some(held)),
            };
            let attempt = Attempt::begin(records, &stores, claim, request, answer, choice, now)?;
            drop(hand_over.send(attempt));
            Ok(None)
        });
        // The key signs while the disk syncs.
        let prepare = async {
            let mut attempt = handed.await.map_err(Error::other)?;
            attempt.prepare(context).await;
            Ok(attempt)
        };
        match join(write, prepare).await {
            (Ok(None), prepared) => return prepared.map(|attempt| (attempt, vault)),
            (Ok(Some(held)), _) => held.until_released().await,
            (Err(error), prepared) => {
                prepared.into_iter().for_each(Attempt::give_up);
                return Err(error);
            }
        }
    }
}
