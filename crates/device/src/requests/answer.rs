//! Sends an answer, and records what came of it.

use assent_guardian::{FailedAnswer, Push};

use crate::accounts::account::unknown;
use crate::accounts::signing::Caller;
use crate::accounts::{clock, store};
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::history::HistoryRecord;
use crate::format::push::{PushRecord, SentAnswer};
use crate::history::entry::{Answer, HistoryEntry, Outcome};
use crate::history::{record, retention};
use crate::home::records::Records;
use crate::requests::approval::{self, Approval, Proof};
use crate::requests::request::{Request, Standing};
use crate::text::visible;

/// The reason that tells a service that its user did not make the request.
pub const REASON_NOT_ME: &str = "hack";

/// As [`approval::decide`], and rejects the request once too many codes were wrong.
pub(crate) async fn approval(
    context: &Context,
    request: &Request,
    proof: Proof,
) -> Result<Approval, Error> {
    match approval::decide(context, request, proof).await {
        Err(misses) if misses.kind() == ErrorKind::TooManyMisses => {
            reject(context, request, Some("code_mismatch"))
                .await
                .map_err(|error| error.and(&misses.to_string()))?;
            Err(misses.and("So the request was rejected. If it was yours, start it again."))
        }
        other => other,
    }
}

pub(crate) async fn approve(context: &Context, approval: Approval) -> Result<HistoryEntry, Error> {
    send(context, approval.request(), SentAnswer::Approve).await
}

pub(crate) async fn reject(
    context: &Context,
    request: &Request,
    reason: Option<&str>,
) -> Result<HistoryEntry, Error> {
    let reason = reason.filter(|reason| !reason.is_empty()).map(Into::into);
    send(context, request, SentAnswer::Reject(reason)).await
}

/// The answer is on disk, as unconfirmed, before it leaves, so that no crash can hide one.
async fn send(
    context: &Context,
    request: &Request,
    answer: SentAnswer,
) -> Result<HistoryEntry, Error> {
    let (push, now) = (request.0.push.clone(), context.now());
    // Held to the end, so that a lock meanwhile can't keep the outcome from being stored.
    let vault = context
        .vault()
        .await?
        .ok_or_else(|| unknown(&push.enrollment_id))?;
    let begun = request.clone();
    let Begun {
        caller,
        answer,
        was_sent_before,
        mut entry,
        place,
    } = context
        .update_with(vault.clone(), move |records| {
            begin(records, &begun, answer, now)
        })
        .await?;

    let to_send = match answer {
        SentAnswer::Approve => assent_guardian::Answer::Approve,
        SentAnswer::Reject(reason) => assent_guardian::Answer::Reject(reason),
    };
    let sent = context
        .client
        .resolve(&caller.enrollment, &caller.key, &push, &to_send)
        .await;
    let standing = conclude(&mut entry, sent, was_sent_before);
    request.set_standing(standing);

    let record = HistoryRecord::from(&entry);
    let clock_offset = context.client.clock_offset(&caller.enrollment.server);
    let stored = context.update_with(vault, move |records| {
        records.put(&place, &record)?;
        finish(records, &push, standing, now)?;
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
    caller: Caller,
    answer: SentAnswer,
    /// Whether the same answer was sent before, and never confirmed.
    was_sent_before: bool,
    entry: HistoryEntry,
    place: String,
}

fn begin(
    records: &mut Records<'_>,
    request: &Request,
    answer: SentAnswer,
    now: i64,
) -> Result<Begun, Error> {
    let push = &request.0.push;
    let caller = Caller::load(records, &store::load(records, &push.enrollment_id)?)?;
    let (answer, was_sent_before) = PushRecord::update(records, push, now, |record| {
        let answer = same_as(record.unconfirmed.as_ref(), answer)?;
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
        outcome: Outcome::Unconfirmed,
        error: None,
        review: request.review().clone(),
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
        caller,
        answer,
        was_sent_before,
        entry,
        place,
    })
}

/// Writes into the entry what the server confirmed, and gives how the request now stands.
fn conclude(
    entry: &mut HistoryEntry,
    sent: Result<(), FailedAnswer>,
    was_sent_before: bool,
) -> Standing {
    let Err(failed) = sent else {
        entry.outcome = Outcome::Confirmed;
        return Standing::Closed;
    };
    let mut error = Error::from(failed.error);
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
    if failed.is_closed {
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
    push: &Push,
    standing: Standing,
    now: i64,
) -> Result<(), Error> {
    match standing {
        Standing::Closed => PushRecord::mark_handled(records, push, now),
        Standing::Unconfirmed(_) => Ok(()),
        Standing::Open => PushRecord::update(records, push, now, |record| {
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

/// Whether a failure leaves nothing to try again.
pub(crate) fn is_final(error: &Error) -> bool {
    use ErrorKind::{DeviceUnknown, Expired, NoLongerOpen, TooManyMisses, UnknownAccount};
    matches!(
        error.kind(),
        Expired | NoLongerOpen | DeviceUnknown | UnknownAccount | TooManyMisses
    )
}
