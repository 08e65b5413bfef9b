//! Takes one request from the question to its answer.

use assent_device::{Error, ErrorKind, HistoryEntry, Inbox, Proof, REASON_NOT_ME, Remedy, Request};

use crate::context::Context;
use crate::io::output::note;
use crate::prompt::keyboard::{Decision, Prompt};
use crate::render::review::review_text;

/// Asks until the person has decided, or has mistyped the code too often.
pub(crate) async fn ask(
    context: &Context,
    inbox: &Inbox,
    request: &Request,
    prompt: &mut Prompt,
) -> Result<Option<HistoryEntry>, Error> {
    if context.json {
        note(review_text(request.review(), request.seconds_left()));
    }
    loop {
        let decision = tokio::select! {
            decision = prompt.decide(request, inbox.bursts().contains(&request.review().account.id)) => decision,
            () = inbox.until_closed(request.id()) => {
                note("");
                prompt.forget_typed_ahead();
                return Err(closed_unanswered(request));
            }
        };
        let result = match decision {
            Decision::Approve(proof) => approve(inbox, request, proof, prompt).await.map(Some),
            other => carry_out(inbox, request, other).await,
        };
        match result {
            Err(error)
                if matches!(
                    error.kind(),
                    ErrorKind::WrongCode | ErrorKind::WrongPassphrase
                ) =>
            {
                note(error)
            }
            Err(error)
                if error.kind() == ErrorKind::Unconfirmed && inbox.is_waiting(request.id()) =>
            {
                note(error)
            }
            Ok(None) if request.unconfirmed_answer().is_some() => {
                return Err(Error::new(
                    ErrorKind::Unconfirmed,
                    "The answer is still unconfirmed. Check at the service.",
                ));
            }
            other => return other,
        }
    }
}

/// Asks for the passphrase, if this approval demands it.
async fn approve(
    inbox: &Inbox,
    request: &Request,
    mut proof: Proof,
    prompt: &mut Prompt,
) -> Result<HistoryEntry, Error> {
    match inbox.approve(request.id(), proof.clone()).await {
        Err(error) if error.remedy() == Some(Remedy::GivePassphrase) => {
            proof.passphrase = Some(prompt.passphrase().await.ok_or(error)?);
            inbox.approve(request.id(), proof).await
        }
        other => other,
    }
}

fn closed_unanswered(request: &Request) -> Error {
    if request.review().question.is_some() {
        Error::new(
            ErrorKind::NoLongerOpen,
            "The request has expired, or was answered elsewhere. If it is still needed, start it again.",
        )
    } else if request.seconds_left() == Some(0) {
        Error::new(
            ErrorKind::Expired,
            "The request expired before it was answered. Start it again.",
        )
    } else {
        Error::new(
            ErrorKind::NoLongerOpen,
            "This no longer waits for an answer. If it is still open, it follows anew.",
        )
    }
}

pub(crate) async fn carry_out(
    inbox: &Inbox,
    request: &Request,
    decision: Decision,
) -> Result<Option<HistoryEntry>, Error> {
    match decision {
        Decision::Approve(proof) => inbox.approve(request.id(), proof).await.map(Some),
        Decision::Reject(reason) => inbox
            .reject(request.id(), reason.as_deref())
            .await
            .map(Some),
        Decision::RejectAll => {
            let rejected = inbox.reject(request.id(), Some(REASON_NOT_ME)).await;
            let others = inbox
                .reject_all(&request.review().account.id, Some(REASON_NOT_ME))
                .await?;
            note(format_args!("Other requests that were rejected: {others}."));
            rejected.map(Some)
        }
        Decision::Leave => Ok(None),
    }
}
