//! From a push to a request that can be shown.

use std::fmt;
use std::sync::Arc;
use std::time::{Duration, Instant};

use assent_guardian::{Client, Clock, Error as Guardian, Push, Server, Software};

use crate::home::random_id;
use crate::review::{Facts, Review, Source, is_short_code};
use crate::{Device, Error, Summary};

/// A push that is this fresh by the local clock shows that the two clocks agree.
const FRESH: u64 = 10;

/// A push with its finished review. Only this can be answered. Clones are cheap.
#[derive(Clone)]
pub struct Request(pub(crate) Arc<Inner>);

pub(crate) struct Inner {
    pub(crate) push: Push,
    pub(crate) facts: Facts,
    id: String,
    review: Review,
    server: Server,
    client: Client,
    clock: Clock,
    /// The expiry by a clock that nobody can set, though it stops in sleep. `None` if the server's
    /// time is not known, and then the local clock has no say either.
    deadline: Option<Instant>,
}

impl Request {
    /// Names this review. Reviewing the same push again gives another id.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// What to show.
    pub fn review(&self) -> &Review {
        &self.0.review
    }

    /// The request as data, for a program.
    pub fn summary(&self) -> Summary {
        Summary::of(&self.0.facts)
    }

    /// How long it still lasts by the server's clock, if that is known.
    pub fn seconds_left(&self) -> Option<u32> {
        let Inner { facts, client, clock, server, deadline, .. } = &*self.0;
        let steady = (*deadline)?.saturating_duration_since(Instant::now()).as_secs_f64().ceil() as i64;
        let by_the_wall = facts.expires_at? - clock.now() - client.clock_offset(server).unwrap_or(0);
        Some(steady.min(by_the_wall).clamp(0, u32::MAX.into()) as u32)
    }

    /// If only the local clock says so, the machine slept or its clock was set, and the server is asked.
    pub(crate) async fn has_expired(&self) -> bool {
        let Inner { client, server, deadline, .. } = &*self.0;
        self.seconds_left() == Some(0)
            && (deadline.is_some_and(|deadline| deadline <= Instant::now())
                || (client.ask_time(server).await.is_ok() && self.seconds_left() == Some(0)))
    }
}

impl Device {
    /// Fetches a push's consent and builds its review. It answers nothing.
    ///
    /// If the consent can't be fetched, the review says so and the request can only be rejected.
    /// It fails if the account is unknown or the request has expired.
    pub async fn review(&self, push: Push) -> Result<Request, Error> {
        let account = self.stored(&push.enrollment_id).await?;
        let guardian = account.guardian()?;
        let (client, server) = (&self.0.client, guardian.enrollment.server.clone());
        let fetched = match push.consent_id {
            Some(_) => client.consent(&guardian.enrollment, &*self.key(guardian)?, &push).await,
            None => Ok(None),
        };
        let (source, details, expires_at, problem) = match fetched {
            Ok(Some(consent)) => (Source::Confirmed, Some(consent.details), consent.expires_at, None),
            Ok(None) if push.details.is_some() => (Source::Unconfirmed, push.details.clone(), None, None),
            Ok(None) => (Source::Login, None, None, None),
            Err(error @ (Guardian::Expired | Guardian::NoLongerOpen)) => return Err(error.into()),
            Err(error) => (Source::Unavailable, None, None, Some(error.into())),
        };
        let expires_at = expires_at.or_else(|| push.expires_at());
        let is_fresh = push.sent_at.is_some_and(|sent| sent.abs_diff(self.now()) <= FRESH);
        let offset = match client.clock_offset(&server) {
            known if is_fresh && known.is_none_or(|offset| offset == 0) => Some(0),
            known if push.consent_id.is_some() => known.filter(|_| problem.is_none()),
            _ if expires_at.is_some() => client.ask_time(&server).await.ok().flatten(),
            _ => None,
        };
        let left = expires_at.zip(offset).map(|(expiry, offset)| expiry - self.now() - offset);
        if left.is_some_and(|left| left <= 0) {
            return Err(Guardian::Expired.into());
        }
        let message = details.as_ref().and_then(|details| details.binding_message.as_deref());
        let facts = Facts {
            account: account.shown(),
            source,
            problem,
            code_hidden: account.typed_matching && message.is_some_and(is_short_code),
            details: details.map(|details| details.raw.to_string()),
            browser: push.browser.as_ref().map(describe),
            system: push.system.as_ref().map(describe),
            place: push
                .place
                .clone()
                .and_then(|place| place.name.or(place.coordinates.map(|(a, b)| format!("{a}, {b}")))),
            expires_at,
        };
        Ok(Request(Arc::new(Inner {
            id: random_id()?,
            review: Review::of(&facts),
            deadline: left
                .and_then(|left| Instant::now().checked_add(Duration::from_secs(left.unsigned_abs()))),
            client: client.clone(),
            clock: self.0.options.clock.clone(),
            push,
            facts,
            server,
        })))
    }
}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Request").field(&self.0.id).finish()
    }
}

fn describe(software: &Software) -> String {
    software
        .version
        .as_ref()
        .map_or_else(|| software.name.clone(), |version| format!("{} {version}", software.name))
}
