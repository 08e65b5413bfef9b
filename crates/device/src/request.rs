//! From a push to a request that can be shown.

use std::fmt;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use assent_guardian::{Client, Clock, Details, Error as Guardian, Push, Server, Software};

use crate::account::{Stored, unknown};
use crate::home::random_id;
use crate::push_record::{PushRecord, SentAnswer};
use crate::review::{Facts, Review, Source, is_short_code};
use crate::{Answer, Device, Error, ErrorKind, Summary, set_aside};

/// A push that is this fresh by the local clock shows that the two clocks agree.
const FRESH: u64 = 10;
/// How many seconds a request waits if its server has not said. Auth0's last five minutes.
const AGE_LIMIT: i64 = 15 * 60;

/// A push with its finished review. Only this can be answered. Clones are cheap.
#[derive(Clone)]
pub struct Request(pub(crate) Arc<Inner>);

pub(crate) struct Inner {
    pub(crate) push: Push,
    pub(crate) facts: Facts,
    id: String,
    fingerprint: String,
    review: Review,
    server: Server,
    client: Client,
    clock: Clock,
    /// The expiry by a clock that nobody can set, though it stops in sleep. `None` if the server's
    /// time is not known.
    deadline: Option<Instant>,
    /// For a request with no deadline to go by: when it is too old, by each of the local clocks.
    too_old_at: Option<(Instant, i64)>,
    standing: Mutex<Standing>,
}

/// How far the answering of a request has come.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Standing {
    Open,
    Unconfirmed(Answer),
    /// The server takes no more answers.
    Closed,
}

/// What came of asking for a push's details.
struct Fetched {
    source: Source,
    details: Option<Details>,
    expires_at: Option<i64>,
    problem: Option<Error>,
}

impl Request {
    /// Names this review. Reviewing the same push again gives another id.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// The same for every review of one request. It holds no secret.
    pub fn fingerprint(&self) -> &str {
        &self.0.fingerprint
    }

    /// When its push says that it was sent, in Unix seconds.
    pub fn sent_at(&self) -> Option<i64> {
        self.0.push.sent_at
    }

    /// What to show.
    pub fn review(&self) -> &Review {
        &self.0.review
    }

    /// The request as data, for a program.
    pub fn summary(&self) -> Summary {
        Summary::of(&self.0.facts)
    }

    /// The answer that was sent and may have arrived. It can be sent again, and no other can.
    pub fn unconfirmed_answer(&self) -> Option<Answer> {
        match self.standing() {
            Standing::Unconfirmed(answer) => Some(answer),
            Standing::Open | Standing::Closed => None,
        }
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

    pub(crate) fn clock_offset(&self) -> Option<i64> {
        self.0.client.clock_offset(&self.0.server)
    }

    pub(crate) fn is_too_old(&self) -> bool {
        self.0.too_old_at.is_some_and(|(steady, wall)| steady <= Instant::now() || wall <= self.0.clock.now())
    }

    /// When it stops waiting, by the local clock.
    pub(crate) fn ends_at(&self) -> i64 {
        let expiry = self.seconds_left().map(|left| self.0.clock.now() + i64::from(left));
        let too_old_at = self.0.too_old_at.map(|(_, wall)| wall);
        expiry.into_iter().chain(too_old_at).min().unwrap_or(i64::MAX)
    }

    pub(crate) fn standing(&self) -> Standing {
        *self.0.standing.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn set_standing(&self, standing: Standing) {
        *self.0.standing.lock().unwrap_or_else(PoisonError::into_inner) = standing;
    }
}

impl Device {
    /// Fetches a push's consent and builds its review. It answers nothing.
    ///
    /// If the consent can't be fetched, the review says so and the request can only be rejected.
    /// It fails if the account is unknown or the request has expired.
    pub async fn review(&self, push: Push) -> Result<Request, Error> {
        let wanted = push.clone();
        let (account, record) = self
            .read(move |shelf| {
                Ok((
                    set_aside::load_account(shelf, &wanted.enrollment_id)?,
                    PushRecord::load(shelf, &wanted)?,
                ))
            })
            .await?;
        let account = account.ok_or_else(|| unknown(&push.enrollment_id))?;
        let server = account.guardian()?.enrollment.server.clone();

        let fetched = self.fetch(&account, &push).await?;
        let expires_at = fetched.expires_at.or_else(|| push.expires_at());
        let left = self.time_left(&server, &push, fetched.source, expires_at).await;
        if left.is_some_and(|left| left <= 0) {
            return Err(Guardian::Expired.into());
        }
        let now = self.now();
        let arrived_at = record.as_ref().map_or(now, |record| record.at.min(now));
        // Anyone who can push can write a distant expiry, so only a consent's counts past the limit.
        let has_a_deadline = left.is_some_and(|left| fetched.expires_at.is_some() || left <= AGE_LIMIT);
        let too_old_at = (!has_a_deadline).then(|| {
            let wall = arrived_at + lifetime(&push);
            (Instant::now() + Duration::from_secs((wall - now).max(0).unsigned_abs()), wall)
        });

        let facts = facts(&account, &push, fetched, expires_at);
        let standing = match record.and_then(|record| record.unconfirmed) {
            Some(SentAnswer::Approve) => Standing::Unconfirmed(Answer::Approve),
            Some(SentAnswer::Reject(_)) => Standing::Unconfirmed(Answer::Reject),
            None => Standing::Open,
        };
        Ok(Request(Arc::new(Inner {
            id: random_id()?,
            fingerprint: push.fingerprint(),
            review: Review::of(&facts),
            deadline: left
                .and_then(|left| Instant::now().checked_add(Duration::from_secs(left.unsigned_abs()))),
            too_old_at,
            standing: Mutex::new(standing),
            client: self.0.client.clone(),
            clock: self.0.options.clock.clone(),
            push,
            facts,
            server,
        })))
    }

    async fn fetch(&self, account: &Stored, push: &Push) -> Result<Fetched, Error> {
        let guardian = account.guardian()?;
        let key = self.key(guardian)?;
        let fetched = match self.0.client.consent(&guardian.enrollment, &key, push).await {
            Ok(Some(consent)) => Fetched {
                source: Source::Confirmed,
                details: Some(consent.details),
                expires_at: consent.expires_at,
                problem: None,
            },
            Ok(None) => Fetched {
                source: if push.details.is_some() { Source::Unconfirmed } else { Source::Login },
                details: push.details.clone(),
                expires_at: None,
                problem: account.require_confirmed_details.then(details_not_confirmed),
            },
            Err(error @ (Guardian::Expired | Guardian::NoLongerOpen)) => return Err(error.into()),
            Err(error) => Fetched {
                source: Source::Unavailable,
                details: None,
                expires_at: None,
                problem: Some(error.into()),
            },
        };
        Ok(fetched)
    }

    /// The seconds until an expiry by the server's clock, if both are known.
    async fn time_left(
        &self,
        server: &Server,
        push: &Push,
        source: Source,
        expires_at: Option<i64>,
    ) -> Option<i64> {
        let expires_at = expires_at?;
        let known = self.0.client.clock_offset(server);
        let is_fresh = push.sent_at.is_some_and(|sent| sent.abs_diff(self.now()) <= FRESH);
        let offset = if is_fresh && known.is_none_or(|offset| offset == 0) {
            0
        } else if source == Source::Unavailable {
            // The last reply may have been a proxy's, with a clock of its own.
            return None;
        } else if push.consent_id.is_some() {
            known?
        } else {
            self.0.client.ask_time(server).await.ok()??
        };
        Some(expires_at - self.now() - offset)
    }
}

impl fmt::Debug for Request {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Request").field(&self.0.id).finish()
    }
}

/// How long a push may wait after it arrives: as long as it says it lasts, up to the age limit.
pub(crate) fn lifetime(push: &Push) -> i64 {
    match (push.sent_at, push.expires_at()) {
        (Some(sent), Some(expiry)) if expiry > sent => (expiry - sent).min(AGE_LIMIT),
        _ => AGE_LIMIT,
    }
}

pub(crate) fn details_not_confirmed() -> Error {
    Error::new(
        ErrorKind::DetailsNotConfirmed,
        "This account approves only what the server has confirmed, and it has confirmed nothing for \
         this request. Reject it, or start it again.",
    )
}

fn facts(account: &Stored, push: &Push, fetched: Fetched, expires_at: Option<i64>) -> Facts {
    let message = fetched.details.as_ref().and_then(|details| details.binding_message.as_deref());
    let place = push.place.clone().and_then(|place| {
        let coordinates = place.coordinates.map(|(latitude, longitude)| format!("{latitude}, {longitude}"));
        place.name.or(coordinates)
    });
    Facts {
        account: account.shown(),
        source: fetched.source,
        problem: fetched.problem,
        code_hidden: account.typed_matching && message.is_some_and(is_short_code),
        details: fetched.details.map(|details| details.raw.to_string()),
        browser: push.browser.as_ref().map(describe),
        system: push.system.as_ref().map(describe),
        place,
        expires_at,
    }
}

fn describe(software: &Software) -> String {
    match &software.version {
        Some(version) => format!("{} {version}", software.name),
        None => software.name.clone(),
    }
}
