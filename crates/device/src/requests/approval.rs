//! What may be approved.

use assent_guardian::{Error as GuardianError, Secret};

use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::history::entry::HistoryEntry;
use crate::home::kind::LockKind;
use crate::requests::answer;
use crate::requests::push_record::{PushRecord, SentAnswer};
use crate::requests::request::{Request, details_not_confirmed};
use crate::review::{Source, is_same_code};
use crate::settings;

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

pub(crate) async fn approval(context: &Context, request: &Request, proof: Proof) -> Result<Approval, Error> {
    if let Some(problem) = &request.review().problem {
        return Err(problem.clone().and("So nothing was approved."));
    }
    // The demand may have been turned on since the review was made.
    if request.review().source != Source::Confirmed
        && store::load(context, &request.0.push.enrollment_id).await?.require_confirmed_details
    {
        return Err(details_not_confirmed());
    }
    if request.has_expired().await {
        return Err(GuardianError::Expired.into());
    }
    let has_an_owner = context.status().await?.lock.is_some_and(LockKind::needs_a_person);
    if has_an_owner && settings::settings(context).await?.confirm_each_approval {
        context.check_owner(proof.passphrase).await?;
    }
    if request.review().code_hidden {
        check_code(context, request, proof.code.as_deref().unwrap_or_default()).await?;
    }
    Ok(Approval(request.clone()))
}

pub(crate) async fn approve(context: &Context, approval: Approval) -> Result<HistoryEntry, Error> {
    answer::send(context, &approval.0, SentAnswer::Approve).await
}

async fn check_code(context: &Context, request: &Request, typed: &str) -> Result<(), Error> {
    if typed.trim().is_empty() {
        let message = "This account demands typed matching. Type the code from the other screen (--code).";
        return Err(Error::new(ErrorKind::WrongCode, message));
    }
    let expected = request.0.facts.details().and_then(|details| details.binding_message).unwrap_or_default();
    let (is_right, push, now) = (is_same_code(typed, &expected), request.0.push.clone(), context.now());
    // Stored, so that a restart gives no more tries.
    let count = move |record: &mut PushRecord| {
        record.wrong_codes = record.wrong_codes.saturating_add((!is_right).into());
        Ok(record.wrong_codes)
    };
    let misses =
        context.update_or_create(move |records| PushRecord::update(records, &push, now, count)).await?;
    if misses >= MISS_LIMIT {
        answer::reject(context, request, Some("code_mismatch"))
            .await
            .map_err(|error| error.and("The code was wrong three times."))?;
        let message =
            "The code was wrong three times, so the request was rejected. If it was yours, start it again.";
        return Err(Error::new(ErrorKind::TooManyMisses, message));
    }
    if !is_right {
        let message =
            format!("That is not the code. Check the other screen. Tries left: {}.", MISS_LIMIT - misses);
        return Err(Error::new(ErrorKind::WrongCode, message));
    }
    Ok(())
}
