//! From a paired asker's request to one that can be shown. It is whole as it came, and signed.

use std::sync::Arc;
use std::time::Instant;

use assent_guardian::{Details, Error as GuardianError, Json};
use parking_lot::Mutex;

use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::history::seen;
use crate::home::crypto::random_id;
use crate::requests::incoming::{Asked, Incoming};
use crate::requests::request::{Inner, Request};
use crate::requests::standing::Standing;
use crate::review::{Facts, Review, Source, is_short_code};

pub(super) async fn review(context: &Context, asked: Asked) -> Result<Request, Error> {
    let (details, deadline) = (details(&asked.open.payload)?, asked.open.deadline);
    let incoming = Incoming::Direct(asked);
    let (account, record) = incoming.stored(context).await?;
    let standing = Standing::of(record.as_ref());
    let Some(left) = deadline.checked_duration_since(Instant::now()) else {
        return Err(standing.explain(GuardianError::Expired.into()));
    };

    let is_a_code = details
        .binding_message
        .as_deref()
        .is_some_and(is_short_code);
    let facts = Facts {
        account: account.shown(),
        source: Source::Confirmed,
        problem: None,
        question: None,
        code_hidden: account.typed_matching && is_a_code,
        details: Some(details.raw.to_string()),
        unknown: Vec::new(),
        browser: None,
        system: None,
        place: None,
        // By this clock, since the asker's may be wrong.
        expires_at: Some(context.now() + left.as_secs().cast_signed() + 1),
    };
    Ok(Request(Arc::new(Inner {
        id: random_id()?,
        fingerprint: incoming.fingerprint(),
        review: seen::mark_firsts(context, Review::of(&facts), &facts).await,
        deadline: Some(deadline),
        too_old_at: None,
        standing: Mutex::new(standing),
        clock: context.options.clock.clone(),
        lock_demand: None,
        server: None,
        incoming,
        facts,
    })))
}

/// All that was signed, but for what only serves the protocol. A member that is not known is shown too.
fn details(payload: &str) -> Result<Details, Error> {
    let unreadable = |why| {
        Error::new(
            ErrorKind::BadPush,
            format!("A paired asker's request can't be shown: {why}."),
        )
    };
    let mut json = Json::parse(payload).map_err(unreadable)?;
    let is_for_one =
        matches!(json.get("approvers"), Some(Json::Array(people)) if people.len() == 1);
    if let Json::Object(members) = &mut json {
        members.retain(|(name, _)| match name.as_str() {
            "nonce" | "iat" | "exp" => false,
            "approvers" | "need" => !is_for_one,
            _ => true,
        });
    }
    Ok(Details::from_json(json))
}
