//! Sends an answer, and records what came of it.

use assent_guardian::Push;

use crate::accounts::account::unknown;
use crate::accounts::clock;
use crate::accounts::record::AccountRecord;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::history::entry::{Answer, HistoryEntry, Outcome};
use crate::history::record::HistoryRecord;
use crate::history::retention;
use crate::home::records::Records;
use crate::requests::push_record::{PushRecord, SentAnswer};
use crate::requests::request::{Request, Standing};

/// The reason that tells a service that its user did not make the request.
pub const REASON_NOT_ME: &str = "hack";

pub(crate) async fn reject(
    context: &Context,
    request: &Request,
    reason: Option<&str>,
) -> Result<HistoryEntry, Error> {
    let reason = reason.filter(|reason| !reason.is_empty()).map(Into::into);
    send(context, request, SentAnswer::Reject(reason)).await
}

/// The answer is on disk, as unconfirmed, before it leaves, so that no crash can hide one.
pub(crate) async fn send(
    context: &Context,
    request: &Request,
    answer: SentAnswer,
) -> Result<HistoryEntry, Error> {
    let (push, now) = (request.0.push.clone(), context.now());
    let begun = request.clone();
    let Begun { account, answer, earlier, mut record } =
        context.update_or_create(move |records| begin(records, &begun, answer, now)).await?;

    let guardian = account.guardian()?;
    let (key, server) = (context.key(&guardian.key)?, &guardian.enrollment.server);
    let (said, to_send) = match answer {
        SentAnswer::Approve => (Answer::Approve, assent_guardian::Answer::Approve),
        SentAnswer::Reject(reason) => (Answer::Reject, assent_guardian::Answer::Reject(reason)),
    };
    let sent = context.client.resolve(&guardian.enrollment, &key, &push, &to_send).await;

    let is_closed = sent.as_ref().err().is_none_or(|failed| failed.is_closed);
    let mut error = sent.err().map(|failed| Error::from(failed.error));
    record.outcome = match error.as_ref().map(Error::kind) {
        None => Outcome::Confirmed,
        Some(ErrorKind::Unconfirmed) => Outcome::Unconfirmed,
        Some(_) => Outcome::Failed,
    };
    if record.outcome == Outcome::Failed && earlier.is_some() {
        error = error.map(|error| error.and("The same answer was sent before, and may have arrived then."));
    }
    record.error = error.clone();
    let standing = if is_closed {
        Standing::Closed
    } else if record.outcome == Outcome::Unconfirmed || earlier.is_some() {
        Standing::Unconfirmed(said)
    } else {
        Standing::Open
    };
    request.set_standing(standing);

    let entry = record.entry(request.review().clone());
    let clock_offset = context.client.clock_offset(server);
    let stored = context.update(move |records| {
        record.update(records)?;
        finish(records, &push, standing, now)?;
        let Some(offset) = clock_offset else { return Ok(()) };
        clock::remember(records, offset)?;
        let agreed = now.min(now + offset);
        if retention::tidy_daily(records, agreed)? {
            PushRecord::prune(records, agreed)?;
        }
        Ok(())
    });
    if let Err(error) = stored.await {
        // The server's word stands, whatever became of the disk since.
        tracing::warn!("History still lists this answer as unconfirmed. {error}");
    }
    error.map_or(Ok(entry), Err)
}

/// An answer that is on disk, and has yet to be sent.
struct Begun {
    account: AccountRecord,
    answer: SentAnswer,
    /// The same answer, if it was sent before and never confirmed.
    earlier: Option<SentAnswer>,
    record: HistoryRecord,
}

fn begin(records: &mut Records<'_>, request: &Request, answer: SentAnswer, now: i64) -> Result<Begun, Error> {
    let push = &request.0.push;
    let account =
        AccountRecord::load(records, &push.enrollment_id)?.ok_or_else(|| unknown(&push.enrollment_id))?;
    let (answer, earlier) = PushRecord::update(records, push, now, |record| {
        let answer = same_as(record.unconfirmed.as_ref(), answer)?;
        let earlier = record.unconfirmed.replace(answer.clone());
        Ok((answer, earlier))
    })?;
    let (said, reason) = match &answer {
        SentAnswer::Approve => (Answer::Approve, None),
        SentAnswer::Reject(reason) => (Answer::Reject, reason.clone()),
    };
    let mut record =
        HistoryRecord::new(request.0.facts.clone(), said, reason, now, request.clock_offset().unwrap_or(0));
    record.add(records)?;
    Ok(Begun { account, answer, earlier, record })
}

fn finish(records: &mut Records<'_>, push: &Push, standing: Standing, now: i64) -> Result<(), Error> {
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
    matches!(error.kind(), Expired | NoLongerOpen | DeviceUnknown | UnknownAccount | TooManyMisses)
}
