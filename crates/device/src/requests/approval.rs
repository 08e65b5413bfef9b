//! Decides whether a request may be approved. Nothing else can make an [`Approval`], and nothing is
//! approved without one.

use assent_guardian::{Error as GuardianError, Secret};

use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Remedy};
use crate::format::push::PushRecord;
use crate::requests::request::{Request, details_not_confirmed};
use crate::review::{Source, is_same_code};
use crate::{owner, settings};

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

impl Approval {
    pub(super) fn request(&self) -> &Request {
        &self.0
    }
}

/// Every condition must hold.
pub(super) async fn decide(
    context: &Context,
    request: &Request,
    proof: Proof,
) -> Result<Approval, Error> {
    check_review_is_whole(request)?;
    check_source_is_accepted(context, request).await?;
    check_not_expired(request).await?;
    check_owner_if_demanded(context, proof.passphrase).await?;
    check_typed_code_if_demanded(context, request, proof.code).await?;
    Ok(Approval(request.clone()))
}

/// Nothing is approved that could not be shown.
fn check_review_is_whole(request: &Request) -> Result<(), Error> {
    match &request.review().problem {
        Some(problem) => Err(problem.clone().and("So nothing was approved.")),
        None => Ok(()),
    }
}

/// The account is read again, because it may have begun to demand confirmed details since the review.
async fn check_source_is_accepted(context: &Context, request: &Request) -> Result<(), Error> {
    if request.review().source == Source::Confirmed {
        return Ok(());
    }
    let id = request.0.push.enrollment_id.clone();
    let demands_confirmed =
        context.view(move |records| Ok(store::load(records, &id)?.require_confirmed_details));
    if demands_confirmed.await? {
        return Err(details_not_confirmed());
    }
    Ok(())
}

async fn check_not_expired(request: &Request) -> Result<(), Error> {
    if request.has_expired().await {
        return Err(GuardianError::Expired.into());
    }
    Ok(())
}

async fn check_owner_if_demanded(
    context: &Context,
    passphrase: Option<Secret>,
) -> Result<(), Error> {
    let can_ask = context
        .vault()
        .await?
        .is_some_and(|vault| vault.lock.needs_a_person());
    if can_ask && settings::settings(context).await?.confirm_each_approval {
        owner::check(context, passphrase).await?;
    }
    Ok(())
}

/// Wrong codes are counted in the home, so that a restart gives no more tries.
async fn check_typed_code_if_demanded(
    context: &Context,
    request: &Request,
    typed: Option<String>,
) -> Result<(), Error> {
    if !request.review().code_hidden {
        return Ok(());
    }
    let Some(typed) = typed.filter(|typed| !typed.trim().is_empty()) else {
        let message = "This account demands typed matching. Type the code from the other screen.";
        return Err(Error::new(ErrorKind::WrongCode, message).with_remedy(Remedy::TypeCode));
    };
    let expected = request
        .0
        .facts
        .details()
        .and_then(|details| details.binding_message);
    let is_right = expected.is_some_and(|expected| is_same_code(&typed, &expected));

    let (push, now) = (request.0.push.clone(), context.now());
    let count = move |record: &mut PushRecord| {
        if !is_right {
            record.wrong_codes = record.wrong_codes.saturating_add(1);
        }
        Ok(record.wrong_codes)
    };
    let wrong_codes = context
        .update_or_create(move |records| PushRecord::update(records, &push, now, count))
        .await?;

    if wrong_codes >= MISS_LIMIT {
        return Err(Error::new(
            ErrorKind::TooManyMisses,
            "The code was wrong three times.",
        ));
    }
    if !is_right {
        let message = format!(
            "That is not the code. Check the other screen. Tries left: {}.",
            MISS_LIMIT - wrong_codes
        );
        return Err(Error::new(ErrorKind::WrongCode, message));
    }
    Ok(())
}
