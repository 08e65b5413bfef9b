//! Approving and rejecting.

use assent_guardian::{Error as Guardian, Push};

use crate::account::{Stored, unknown};
use crate::history::{self, Record};
use crate::home::Shelf;
use crate::push_record::{PushRecord, SentAnswer};
use crate::request::{Standing, details_not_confirmed};
use crate::review::{Source, is_same_code};
use crate::{
    Answer, Device, Error, ErrorKind, HistoryEntry, LockKind, Outcome, Request, Secret, clock_check,
};

/// The reason that tells a service that its user did not make the request.
pub const REASON_NOT_ME: &str = "hack";
const MISS_LIMIT: u8 = 3;

/// Leave to approve one request. Only [`Device::approval`] gives it.
#[derive(Debug)]
#[must_use = "nothing is approved until this is passed to Device::approve"]
pub struct Approval(Request);

/// What a person gives to show that they mean to approve, where that is demanded.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Proof {
    /// The binding message, if the review hides it.
    pub code: Option<String>,
    /// The passphrase, if the settings ask for it at each approval.
    pub passphrase: Option<Secret>,
}

impl Device {
    /// Checks that a request may be approved: its details could be shown, it has not expired, and
    /// the proof, or the biometric check, is right. The third wrong code rejects the request.
    pub async fn approval(&self, request: &Request, proof: Proof) -> Result<Approval, Error> {
        if let Some(problem) = &request.review().problem {
            return Err(problem.clone().and("So nothing was approved."));
        }
        // The demand may have been turned on since the review was made.
        if request.review().source != Source::Confirmed
            && self.stored(&request.0.push.enrollment_id).await?.require_confirmed_details
        {
            return Err(details_not_confirmed());
        }
        if request.has_expired().await {
            return Err(Guardian::Expired.into());
        }
        let has_an_owner = self.status().await?.lock.is_some_and(LockKind::needs_a_person);
        if has_an_owner && self.settings().await?.confirm_each_approval {
            self.check_owner(proof.passphrase).await?;
        }
        if request.review().code_hidden {
            self.check_code(request, proof.code.as_deref().unwrap_or_default()).await?;
        }
        Ok(Approval(request.clone()))
    }

    /// Signs and sends an approval. `Ok` means that the server confirmed it.
    pub async fn approve(&self, approval: Approval) -> Result<HistoryEntry, Error> {
        self.answer(&approval.0, SentAnswer::Approve).await
    }

    /// Signs and sends a rejection. `Ok` means that the server confirmed it.
    pub async fn reject(&self, request: &Request, reason: Option<&str>) -> Result<HistoryEntry, Error> {
        let reason = reason.filter(|reason| !reason.is_empty()).map(Into::into);
        self.answer(request, SentAnswer::Reject(reason)).await
    }

    async fn check_code(&self, request: &Request, typed: &str) -> Result<(), Error> {
        if typed.trim().is_empty() {
            let message =
                "This account demands typed matching. Type the code from the other screen (--code).";
            return Err(Error::new(ErrorKind::WrongCode, message));
        }
        let expected =
            request.0.facts.details().and_then(|details| details.binding_message).unwrap_or_default();
        let (is_right, push, now) = (is_same_code(typed, &expected), request.0.push.clone(), self.now());
        // Stored, so that a restart gives no more tries.
        let count = move |record: &mut PushRecord| {
            record.wrong_codes = record.wrong_codes.saturating_add((!is_right).into());
            Ok(record.wrong_codes)
        };
        let misses = self.write(move |shelf| PushRecord::update(shelf, &push, now, count)).await?;
        if misses >= MISS_LIMIT {
            self.reject(request, Some("code_mismatch"))
                .await
                .map_err(|error| error.and("The code was wrong three times."))?;
            let message = "The code was wrong three times, so the request was rejected. If it was yours, start it again.";
            return Err(Error::new(ErrorKind::TooManyMisses, message));
        }
        if !is_right {
            let message =
                format!("That is not the code. Check the other screen. Tries left: {}.", MISS_LIMIT - misses);
            return Err(Error::new(ErrorKind::WrongCode, message));
        }
        Ok(())
    }

    /// The answer is on disk, as unconfirmed, before it leaves, so that no crash can hide one.
    async fn answer(&self, request: &Request, answer: SentAnswer) -> Result<HistoryEntry, Error> {
        let (push, now) = (request.0.push.clone(), self.now());
        let begun = request.clone();
        let Begun { account, answer, earlier, mut record } =
            self.write(move |shelf| begin(shelf, &begun, answer, now)).await?;

        let guardian = account.guardian()?;
        let (key, server) = (self.key(guardian)?, &guardian.enrollment.server);
        let (said, to_send) = match answer {
            SentAnswer::Approve => (Answer::Approve, assent_guardian::Answer::Approve),
            SentAnswer::Reject(reason) => (Answer::Reject, assent_guardian::Answer::Reject(reason)),
        };
        let sent = self.0.client.resolve(&guardian.enrollment, &key, &push, &to_send).await;

        let is_closed = sent.as_ref().err().is_none_or(|failed| failed.is_closed);
        let mut error = sent.err().map(|failed| Error::from(failed.error));
        record.outcome = match error.as_ref().map(Error::kind) {
            None => Outcome::Confirmed,
            Some(ErrorKind::Unconfirmed) => Outcome::Unconfirmed,
            Some(_) => Outcome::Failed,
        };
        if record.outcome == Outcome::Failed && earlier.is_some() {
            error =
                error.map(|error| error.and("The same answer was sent before, and may have arrived then."));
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
        let clock_offset = self.0.client.clock_offset(server);
        let stored = self.read(move |shelf| {
            record.update(shelf)?;
            finish(shelf, &push, standing, now)?;
            let Some(offset) = clock_offset else { return Ok(()) };
            clock_check::remember(shelf, offset)?;
            history::tidy_daily(shelf, now.min(now + offset))
        });
        if let Err(error) = stored.await {
            // The server's word stands, whatever became of the disk since.
            tracing::warn!("History still lists this answer as unconfirmed. {error}");
        }
        error.map_or(Ok(entry), Err)
    }
}

/// An answer that is on disk, and has yet to be sent.
struct Begun {
    account: Stored,
    answer: SentAnswer,
    /// The same answer, if it was sent before and never confirmed.
    earlier: Option<SentAnswer>,
    record: Record,
}

fn begin(shelf: &mut Shelf<'_>, request: &Request, answer: SentAnswer, now: i64) -> Result<Begun, Error> {
    let push = &request.0.push;
    let account = Stored::load(shelf, &push.enrollment_id)?.ok_or_else(|| unknown(&push.enrollment_id))?;
    let (answer, earlier) = PushRecord::update(shelf, push, now, |record| {
        let answer = same_as(record.unconfirmed.as_ref(), answer)?;
        let earlier = record.unconfirmed.replace(answer.clone());
        Ok((answer, earlier))
    })?;
    let mut record = match &answer {
        SentAnswer::Approve => Record::new(request, Answer::Approve, None, now),
        SentAnswer::Reject(reason) => Record::new(request, Answer::Reject, reason.clone(), now),
    };
    record.add(shelf)?;
    Ok(Begun { account, answer, earlier, record })
}

fn finish(shelf: &mut Shelf<'_>, push: &Push, standing: Standing, now: i64) -> Result<(), Error> {
    match standing {
        Standing::Closed => PushRecord::mark_handled(shelf, push, now),
        Standing::Unconfirmed(_) => Ok(()),
        Standing::Open => PushRecord::update(shelf, push, now, |record| {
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
