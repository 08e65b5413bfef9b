//! Sends an answer, and records what came of it.

use crate::accounts::account::unknown;
use crate::accounts::clock;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::history::HistoryRecord;
use crate::format::push::{PushRecord, SentAnswer};
use crate::history::entry::{Answer, HistoryEntry, Outcome};
use crate::history::{record, retention, seen};
use crate::home::records::Records;
use crate::key_stores::stores::Stores;
use crate::requests::approval::{self, Approval, Proof};
use crate::requests::request::{Request, Standing};
use crate::requests::sender::{Sender, Sent};
use crate::text::visible;

/// As [`approval::decide`], and rejects the request once too many codes were wrong.
pub(crate) async fn approval(
    context: &Context,
    request: &Request,
    proof: Proof,
) -> Result<Approval, Error> {
    match approval::decide(context, request, proof).await {
        Err(misses) if misses.kind() == ErrorKind::TooManyMisses => {
            Err(reject_because(context, request, misses).await)
        }
        other => other,
    }
}

/// The server leaves a request open after a wrong choice. A second try would let a person who was
/// worn down go through the options, so the request is rejected.
pub(crate) async fn approve(context: &Context, approval: Approval) -> Result<HistoryEntry, Error> {
    let (request, choice) = approval.into_parts();
    match send(context, &request, SentAnswer::Approve, choice).await {
        Err(wrong) if wrong.kind() == ErrorKind::WrongChoice => {
            Err(reject_because(context, &request, wrong).await)
        }
        other => other,
    }
}

async fn reject_because(context: &Context, request: &Request, cause: Error) -> Error {
    match reject(context, request, Some("code_mismatch")).await {
        Ok(_) => cause.and("So the request was rejected. If it was yours, start it again."),
        Err(error) => error.and(&cause.to_string()),
    }
}

pub(crate) async fn reject(
    context: &Context,
    request: &Request,
    reason: Option<&str>,
) -> Result<HistoryEntry, Error> {
    let reason = reason.filter(|reason| !reason.is_empty()).map(Into::into);
    send(context, request, SentAnswer::Reject(reason), None).await
}

/// The answer is on disk, as unconfirmed, before it leaves, so that no crash can hide one.
async fn send(
    context: &Context,
    request: &Request,
    answer: SentAnswer,
    choice: Option<String>,
) -> Result<HistoryEntry, Error> {
    let now = context.now();
    // Held to the end, so that a lock meanwhile can't keep the outcome from being stored.
    let vault = context
        .vault()
        .await?
        .ok_or_else(|| unknown(request.0.incoming.account_id()))?;

    let (begun, chosen, stores) = (request.clone(), choice.clone(), context.key_stores.clone());
    let Begun {
        sender,
        answer,
        was_sent_before,
        mut entry,
        place,
    } = context
        .update_with(vault.clone(), move |records| {
            begin(records, &stores, &begun, answer, chosen, now)
        })
        .await?;

    let sent = sender.send(context, answer, choice).await;
    let clock_offset = sent.clock_offset;
    let standing = conclude(&mut entry, sent, was_sent_before);
    request.set_standing(standing);

    let (record, fingerprint) = (
        HistoryRecord::from(&entry),
        request.fingerprint().to_owned(),
    );
    let traces = seen::traces_of(&entry);
    let stored = context.update_with(vault, move |records| {
        records.put(&place, &record)?;
        seen::remember(records, &place, &traces)?;
        finish(records, &fingerprint, standing, now)?;
        clock_offset.map_or(Ok(()), |offset| use_servers_time(records, now, offset))
    });
    if let Err(error) = stored.await {
        // The server's word stands, whatever became of the disk since.
        tracing::warn!("History still lists this answer as unconfirmed. {error}");
    }
    match entry.error.clone() {
        Some(error) => Err(error),
        None => Ok(entry),
    }
}

/// An answer that is on disk, and has yet to be sent.
struct Begun {
    sender: Sender,
    answer: SentAnswer,
    /// Whether the same answer was sent before, and never confirmed.
    was_sent_before: bool,
    entry: HistoryEntry,
    place: String,
}

fn begin(
    records: &mut Records<'_>,
    stores: &Stores,
    request: &Request,
    answer: SentAnswer,
    choice: Option<String>,
    now: i64,
) -> Result<Begun, Error> {
    let sender = Sender::load(records, stores, &request.0.incoming)?;
    let (answer, was_sent_before) =
        PushRecord::update(records, request.fingerprint(), now, |record| {
            let answer = same_as(record.unconfirmed.as_ref(), answer)?;
            if let Some(choice) = &choice {
                check_same_choice(record.choice.get_or_insert_with(|| choice.clone()), choice)?;
            }
            let earlier = record.unconfirmed.replace(answer.clone());
            Ok((answer, earlier.is_some()))
        })?;
    let (said, reason) = match &answer {
        SentAnswer::Approve => (Answer::Approve, None),
        SentAnswer::Reject(reason) => (Answer::Reject, reason.as_deref().map(visible)),
    };
    let mut entry = HistoryEntry {
        number: 0,
        answered_at: now,
        answer: said,
        reason,
        choice: choice.as_deref().map(visible),
        display_code: None,
        outcome: Outcome::Unconfirmed,
        error: None,
        review: request.review().clone(),
        is_redrawn: false,
        facts: request.0.facts.clone(),
    };
    // The later of the two clocks, so that it is not old at once when a slow one is put right.
    let place = record::reserve(
        records,
        &mut entry,
        now + request.clock_offset().unwrap_or(0).max(0),
    )?;
    records.put(&place, &HistoryRecord::from(&entry))?;
    Ok(Begun {
        sender,
        answer,
        was_sent_before,
        entry,
        place,
    })
}

/// Writes into the entry what the server confirmed, and gives how the request now stands.
fn conclude(entry: &mut HistoryEntry, sent: Sent, was_sent_before: bool) -> Standing {
    let mut error = match sent.result {
        Ok(display_code) => {
            entry.outcome = Outcome::Confirmed;
            entry.display_code = display_code.as_deref().map(visible);
            return Standing::Closed;
        }
        Err(error) => error,
    };
    let may_have_arrived = error.kind() == ErrorKind::Unconfirmed;
    if !may_have_arrived && was_sent_before {
        error = error.and("The same answer was sent before, and may have arrived then.");
    }
    entry.outcome = if may_have_arrived {
        Outcome::Unconfirmed
    } else {
        Outcome::Failed
    };
    entry.error = Some(error);
    if sent.is_closed {
        Standing::Closed
    } else if may_have_arrived || was_sent_before {
        Standing::Unconfirmed(entry.answer)
    } else {
        Standing::Open
    }
}

/// A server has just told the time, so what both clocks find old can go.
fn use_servers_time(records: &mut Records<'_>, now: i64, offset: i64) -> Result<(), Error> {
    clock::remember(records, offset)?;
    let agreed = now.min(now + offset);
    if retention::tidy_daily(records, agreed)? {
        PushRecord::prune(records, agreed)?;
    }
    Ok(())
}

fn finish(
    records: &mut Records<'_>,
    fingerprint: &str,
    standing: Standing,
    now: i64,
) -> Result<(), Error> {
    match standing {
        Standing::Closed => PushRecord::mark_handled(records, fingerprint, now),
        Standing::Unconfirmed(_) => Ok(()),
        Standing::Open => PushRecord::update(records, fingerprint, now, |record| {
            record.unconfirmed = None;
            Ok(())
        }),
    }
}

/// After an answer that may have arrived, only that answer may be sent, with the reason that it had.
fn same_as(earlier: Option<&SentAnswer>, new: SentAnswer) -> Result<SentAnswer, Error> {
    let sent = match (earlier, new) {
        (None, new) | (Some(SentAnswer::Approve), new @ SentAnswer::Approve) => return Ok(new),
        (Some(SentAnswer::Reject(first)), SentAnswer::Reject(second)) => {
            return Ok(SentAnswer::Reject(first.clone().or(second)));
        }
        (Some(SentAnswer::Approve), SentAnswer::Reject(_)) => "An approval",
        (Some(SentAnswer::Reject(_)), SentAnswer::Approve) => "A rejection",
    };
    let message = format!(
        "{sent} of this request is unconfirmed and may have arrived, so nothing else was sent. Send the same answer again."
    );
    Err(Error::new(ErrorKind::Unconfirmed, message))
}

/// A request gets one choice, also across a restart, a lost reply and a rejection that failed.
fn check_same_choice(first: &str, new: &str) -> Result<(), Error> {
    if first == new {
        return Ok(());
    }
    let message = "Another option was chosen before, and a request gets only one choice.";
    Err(Error::new(ErrorKind::WrongChoice, message))
}

/// Whether a failure leaves nothing to try again.
pub(crate) fn is_final(error: &Error) -> bool {
    use ErrorKind::{
        DeviceUnknown, Expired, NoLongerOpen, TooManyMisses, UnknownAccount, WrongChoice,
    };
    matches!(
        error.kind(),
        Expired | NoLongerOpen | DeviceUnknown | UnknownAccount | TooManyMisses | WrongChoice
    )
}
