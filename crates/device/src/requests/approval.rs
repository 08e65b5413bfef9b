//! Decides whether a request may be approved. Nothing else can make an [`Approval`], and nothing is
//! approved without one.

use std::time::{Duration, Instant};

use assent_guardian::Error as GuardianError;
use assent_net::Secret;

use crate::accounts::polled::check_lock;
use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Remedy};
use crate::format::push::PushRecord;
use crate::requests::request::{Request, details_not_confirmed};
use crate::review::{Source, is_same_code};
use crate::text::visible;
use crate::{owner, settings};

const MISS_LIMIT: u8 = 3;
const DOUBLE_CLICK: Duration = Duration::from_secs(1);

/// Leave to approve one request. Only [`Device::approval`](crate::Device::approval) gives it.
#[derive(Debug)]
#[must_use = "nothing is approved until this is passed to Device::approve"]
pub struct Approval {
    request: Request,
    choice: Option<String>,
}

/// What a person gives to show that they mean to approve, where that is demanded.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Proof {
    /// The binding message, if the review hides it.
    pub code: Option<String>,
    /// The passphrase, if the settings or the account ask for it at each approval.
    pub passphrase: Option<Secret>,
    /// The option that the other screen shows, if the review has options.
    pub choice: Option<String>,
}

impl Approval {
    pub(super) fn into_parts(self) -> (Request, Option<String>) {
        (self.request, self.choice)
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
    let choice = check_choice_if_demanded(request, proof.choice)?;
    check_owner_if_demanded(context, request, proof.passphrase).await?;
    check_typed_code_if_demanded(context, request, proof.code).await?;
    Ok(Approval {
        request: request.clone(),
        choice,
    })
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
    let id = request.0.incoming.account_id().to_owned();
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

/// Gives the option as the server spells it. Only the server knows which one is right.
fn check_choice_if_demanded(
    request: &Request,
    chosen: Option<String>,
) -> Result<Option<String>, Error> {
    let options = request
        .0
        .facts
        .question
        .as_ref()
        .map_or(&[][..], |question| &question.options);
    if options.is_empty() {
        return Ok(None);
    }
    let Some(chosen) = chosen else {
        let message =
            "This request demands number matching. Choose the option that the other screen shows.";
        return Err(Error::new(ErrorKind::WrongCode, message).with_remedy(Remedy::Choose));
    };
    match options
        .iter()
        .find(|option| **option == chosen || visible(option) == chosen)
    {
        Some(option) => Ok(Some(option.clone())),
        None => Err(Error::new(
            ErrorKind::WrongCode,
            "That is none of this request's options. If the other screen shows it, this is another request.",
        )),
    }
}

/// The lock is looked at again, because it may have been taken off since the review.
async fn check_owner_if_demanded(
    context: &Context,
    request: &Request,
    passphrase: Option<Secret>,
) -> Result<(), Error> {
    if request.0.lock_demand.is_some() {
        check_lock(context, request.0.lock_demand).await?;
        return owner::check(context, passphrase).await;
    }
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

    let (fingerprint, now) = (request.fingerprint().to_owned(), context.now());
    let is_a_miss = !is_right && !is_repeated(context, format!("{fingerprint} {typed}"));
    let count = move |record: &mut PushRecord| {
        if is_a_miss {
            record.wrong_codes = record.wrong_codes.saturating_add(1);
        }
        Ok(record.wrong_codes)
    };
    let wrong_codes = context
        .update_or_create(move |records| PushRecord::update(records, &fingerprint, now, count))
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

/// The second half of a double click is no new guess.
fn is_repeated(context: &Context, miss: String) -> bool {
    let before = context
        .last_miss
        .lock()
        .replace((miss.clone(), Instant::now()));
    before.is_some_and(|(last, at)| last == miss && at.elapsed() < DOUBLE_CLICK)
}
