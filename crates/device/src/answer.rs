//! Approving and rejecting.

use assent_guardian::Error as Guardian;

use crate::account::{Stored, unknown};
use crate::history::Record;
use crate::review::is_same_code;
use crate::taken::Taken;
use crate::{Answer, Device, Error, ErrorKind, HistoryEntry, LockKind, Outcome, Request, Secret};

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
            return Err(problem.clone().and("The details could not be shown, so nothing was approved."));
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
        self.answer(&approval.0, assent_guardian::Answer::Approve).await
    }

    /// Signs and sends a rejection. `Ok` means that the server confirmed it.
    pub async fn reject(&self, request: &Request, reason: Option<&str>) -> Result<HistoryEntry, Error> {
        let reason = reason.filter(|reason| !reason.is_empty()).map(Into::into);
        self.answer(request, assent_guardian::Answer::Reject(reason)).await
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
        let count = move |taken: &mut Taken| taken.misses = taken.misses.saturating_add((!is_right).into());
        let misses = self.write(move |shelf| Taken::update(shelf, &push, now, count)).await?.misses;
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

    /// The record is on disk before the answer leaves, so that no crash can hide one.
    async fn answer(
        &self,
        request: &Request,
        answer: assent_guardian::Answer,
    ) -> Result<HistoryEntry, Error> {
        let (push, now) = (request.0.push.clone(), self.now());
        let mut record = match &answer {
            assent_guardian::Answer::Approve => Record::new(request, Answer::Approve, None, now),
            assent_guardian::Answer::Reject(reason) => {
                Record::new(request, Answer::Reject, reason.clone(), now)
            }
        };
        let id = push.enrollment_id.clone();
        let (account, mut record) = self
            .write(move |shelf| {
                let account = Stored::load(shelf, &id)?.ok_or_else(|| unknown(&id))?;
                record.add(shelf).map(|()| (account, record))
            })
            .await?;
        let guardian = account.guardian()?;
        let sent = self
            .0
            .client
            .answer(&guardian.enrollment, &*self.key(guardian)?, &push, &answer)
            .await
            .map_err(Error::from);
        record.error = sent.clone().err();
        record.outcome = match record.error.as_ref().map(Error::kind) {
            None => Outcome::Confirmed,
            Some(ErrorKind::Unconfirmed) => Outcome::Unconfirmed,
            Some(_) => Outcome::Failed,
        };
        let entry = record.entry(request.review().clone());
        let stored = self.read(move |shelf| {
            record.update(shelf)?;
            if is_settled(record.error.as_ref()) { Taken::close(shelf, &push, now) } else { Ok(()) }
        });
        if let Err(error) = stored.await {
            // The server's word stands, whatever became of the disk since.
            tracing::warn!("History still lists this answer as unconfirmed. {error}");
        }
        sent.map(|()| entry)
    }
}

/// Whether an answer that ended so leaves nothing to try again.
pub(crate) fn is_settled(error: Option<&Error>) -> bool {
    use ErrorKind::{DeviceUnknown, Expired, NoLongerOpen, TooManyMisses, Unconfirmed, UnknownAccount};
    error.is_none_or(|error| {
        matches!(
            error.kind(),
            Unconfirmed | Expired | NoLongerOpen | DeviceUnknown | UnknownAccount | TooManyMisses
        )
    })
}
