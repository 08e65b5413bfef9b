//! From a push or a challenge to a request that can be shown.

use std::sync::Arc;
use std::time::{Duration, Instant};

use assent_guardian::{Details, Error as GuardianError, Json, Push, Server, Software};
use assent_privacyidea::Challenge;
use futures_util::FutureExt;
use futures_util::future::BoxFuture;
use parking_lot::Mutex;

use crate::accounts::account::unknown;
use crate::accounts::polled::check_lock;
use crate::accounts::set_aside;
use crate::accounts::signing::Caller;
use crate::context::Context;
use crate::error::Error;
use crate::format::account::AccountRecord;
use crate::format::push::PushRecord;
use crate::history::seen;
use crate::home::crypto::random_id;
use crate::home::records::Records;
use crate::key_stores::stores::Stores;
use crate::requests::fetch_direct;
use crate::requests::incoming::{Incoming, Polled};
use crate::requests::request::{AGE_LIMIT, Inner, Request, details_not_confirmed, lifetime};
use crate::requests::standing::Standing;
use crate::review::{Facts, Question, Review, Source, is_short_code};

/// A push that is this fresh by the local clock shows that the two clocks agree.
const FRESH: u64 = 10;

/// What came of asking for a push's details.
struct Fetched {
    source: Source,
    details: Option<Details>,
    unknown: Vec<(String, Json)>,
    expires_at: Option<i64>,
    problem: Option<Error>,
}

/// A push, with all that its review needs from the home.
pub(crate) struct Loaded {
    push: Push,
    account: AccountRecord,
    caller: Caller,
    record: Option<PushRecord>,
}

impl Loaded {
    pub(crate) fn read(
        records: &Records<'_>,
        stores: &Stores,
        account: AccountRecord,
        push: Push,
    ) -> Result<Box<Self>, Error> {
        Ok(Box::new(Self {
            caller: Caller::load(records, stores, &account)?,
            record: PushRecord::load(records, &push.fingerprint())?,
            account,
            push,
        }))
    }
}

/// It is boxed so that each crate that awaits it does not get a copy of its code.
pub(crate) fn review(
    context: &Context,
    incoming: Incoming,
) -> BoxFuture<'_, Result<Request, Error>> {
    match incoming {
        Incoming::Push(push) => review_push(context, *push).boxed(),
        Incoming::Challenge(polled) => review_challenge(context, polled).boxed(),
        Incoming::Direct(asked) => fetch_direct::review(context, asked).boxed(),
    }
}

/// A challenge is whole as it came, and signed. It ends when a poll no longer finds it.
async fn review_challenge(context: &Context, polled: Polled) -> Result<Request, Error> {
    let Challenge {
        title,
        question,
        options,
        ..
    } = polled.challenge.clone();
    let too_old_at = too_old_at(polled.found_at + AGE_LIMIT, context.now());
    let incoming = Incoming::Challenge(polled);
    let (account, record) = incoming.stored(context).await?;

    let lock_demand = account.polled().and_then(|polled| polled.lock_demand);
    let facts = Facts {
        account: account.shown(),
        source: Source::Confirmed,
        problem: check_lock(context, lock_demand).await.err(),
        question: Some(Question {
            title,
            text: question,
            options,
        }),
        code_hidden: false,
        details: None,
        unknown: Vec::new(),
        browser: None,
        system: None,
        place: None,
        expires_at: None,
    };
    Ok(Request(Arc::new(Inner {
        id: random_id()?,
        fingerprint: incoming.fingerprint(),
        review: Review::of(&facts),
        deadline: None,
        too_old_at: Some(too_old_at),
        standing: Mutex::new(Standing::of(record.as_ref())),
        clock: context.options.clock.clone(),
        lock_demand,
        server: None,
        incoming,
        facts,
    })))
}

async fn review_push(context: &Context, push: Push) -> Result<Request, Error> {
    let (no_account, stores) = (unknown(&push.enrollment_id), context.key_stores.clone());
    let loaded = context.update(move |records| {
        let Some(found) = set_aside::find(records, &push.enrollment_id)? else {
            return Ok(None);
        };
        Loaded::read(records, &stores, found.sound()?, push).map(Some)
    });
    review_loaded(context, loaded.await?.ok_or(no_account)?).await
}

/// As [`review`], with no turn at the home before the server is asked.
pub(crate) fn review_loaded(
    context: &Context,
    loaded: Box<Loaded>,
) -> BoxFuture<'_, Result<Request, Error>> {
    fetch_and_lay_out(context, loaded).boxed()
}

async fn fetch_and_lay_out(context: &Context, loaded: Box<Loaded>) -> Result<Request, Error> {
    let Loaded {
        push,
        account,
        caller,
        record,
    } = *loaded;
    let server = caller.enrollment.server.clone();

    let standing = Standing::of(record.as_ref());
    let fetched = fetch_details(context, &account, caller, &push).await;
    let fetched = fetched.map_err(|error| standing.explain(error))?;
    let expires_at = fetched.expires_at.or_else(|| push.expires_at());
    let left = time_left(context, &server, &push, fetched.source, expires_at).await;
    if left.is_some_and(|left| left <= 0) {
        return Err(standing.explain(GuardianError::Expired.into()));
    }
    let now = context.now();
    let arrived_at = record.as_ref().map_or(now, |record| record.at.min(now));
    // Anyone who can push can write a distant expiry, so only a consent's counts past the limit.
    let has_a_deadline = left.is_some_and(|left| fetched.expires_at.is_some() || left <= AGE_LIMIT);
    let too_old_at = (!has_a_deadline).then(|| too_old_at(arrived_at + lifetime(&push), now));

    let facts = facts(&account, &push, fetched, expires_at);
    Ok(Request(Arc::new(Inner {
        id: random_id()?,
        fingerprint: push.fingerprint(),
        review: seen::mark_firsts(context, Review::of(&facts), &facts).await,
        deadline: left
            .and_then(|left| Instant::now().checked_add(Duration::from_secs(left.unsigned_abs()))),
        too_old_at,
        standing: Mutex::new(standing),
        clock: context.options.clock.clone(),
        lock_demand: None,
        server: Some((context.client.clone(), server)),
        incoming: push.into(),
        facts,
    })))
}

/// The same moment by each of the local clocks.
fn too_old_at(wall: i64, now: i64) -> (Instant, i64) {
    (
        Instant::now() + Duration::from_secs((wall - now).max(0).unsigned_abs()),
        wall,
    )
}

async fn fetch_details(
    context: &Context,
    account: &AccountRecord,
    caller: Caller,
    push: &Push,
) -> Result<Fetched, Error> {
    let fetched = match context
        .client
        .consent(&caller.enrollment, &caller.key, push)
        .await
    {
        // A record with nothing in it confirms nothing.
        Ok(Some(consent)) if consent.details.raw == Json::Object(Vec::new()) => Fetched {
            source: Source::Login,
            details: None,
            unknown: consent.unknown,
            expires_at: consent.expires_at,
            problem: account
                .require_confirmed_details
                .then(details_not_confirmed),
        },
        Ok(Some(consent)) => Fetched {
            source: Source::Confirmed,
            details: Some(consent.details),
            unknown: consent.unknown,
            expires_at: consent.expires_at,
            problem: None,
        },
        Ok(None) => Fetched {
            source: if push.details.is_some() {
                Source::Unconfirmed
            } else {
                Source::Login
            },
            details: push.details.clone(),
            unknown: Vec::new(),
            expires_at: None,
            problem: account
                .require_confirmed_details
                .then(details_not_confirmed),
        },
        Err(error @ (GuardianError::Expired | GuardianError::NoLongerOpen)) => {
            return Err(error.into());
        }
        Err(error) => Fetched {
            source: Source::Unavailable,
            details: None,
            unknown: Vec::new(),
            expires_at: None,
            problem: Some(error.into()),
        },
    };
    Ok(fetched)
}

/// The seconds until an expiry by the server's clock, if both are known.
async fn time_left(
    context: &Context,
    server: &Server,
    push: &Push,
    source: Source,
    expires_at: Option<i64>,
) -> Option<i64> {
    let expires_at = expires_at?;
    let known = context.client.clock_offset(server);
    let is_fresh = push
        .sent_at
        .is_some_and(|sent| sent.abs_diff(context.now()) <= FRESH);
    let offset = if is_fresh && known.is_none_or(|offset| offset == 0) {
        0
    } else if source == Source::Unavailable {
        // The last reply may have been a proxy's, with a clock of its own.
        return None;
    } else if push.consent_id.is_some() {
        known?
    } else {
        context.client.ask_time(server).await.ok()??
    };
    Some(expires_at - context.now() - offset)
}

fn facts(account: &AccountRecord, push: &Push, fetched: Fetched, expires_at: Option<i64>) -> Facts {
    let message = fetched
        .details
        .as_ref()
        .and_then(|details| details.binding_message.as_deref());
    let place = push.place.clone().and_then(|place| {
        let coordinates = place
            .coordinates
            .map(|(latitude, longitude)| format!("{latitude}, {longitude}"));
        place.name.or(coordinates)
    });
    Facts {
        account: account.shown(),
        source: fetched.source,
        problem: fetched.problem,
        code_hidden: account.typed_matching && message.is_some_and(is_short_code),
        details: fetched.details.map(|details| details.raw.to_string()),
        unknown: fetched.unknown,
        browser: push.browser.as_ref().map(describe),
        system: push.system.as_ref().map(describe),
        place,
        expires_at,
        question: None,
    }
}

fn describe(software: &Software) -> String {
    match &software.version {
        Some(version) => format!("{} {version}", software.name),
        None => software.name.clone(),
    }
}
