use std::fmt;
use std::sync::Arc;
use std::time::Instant;

use assent_guardian::{Client, Clock, Push, Server};
use parking_lot::Mutex;

use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::LockDemandRecord;
use crate::format::push::PushRecord;
use crate::history::entry::Answer;
use crate::ids::RequestId;
use crate::requests::closed::Closed;
use crate::requests::incoming::Incoming;
use crate::requests::standing::Standing;
use crate::review::summary::Summary;
use crate::review::{Facts, Review};

/// How many seconds a request waits if its server has not said. Auth0's last five minutes.
pub(super) const AGE_LIMIT: i64 = 15 * 60;

/// A push or a challenge, with its finished review. Only this can be answered. Clones are cheap.
#[derive(Clone)]
pub struct Request(pub(crate) Arc<Inner>);

pub(crate) struct Inner {
    pub(crate) incoming: Incoming,
    pub(crate) facts: Facts,
    pub(super) id: String,
    pub(super) fingerprint: String,
    pub(super) review: Review,
    pub(super) clock: Clock,
    pub(super) lock_demand: Option<LockDemandRecord>,
    /// Only Guardian can be asked the time.
    pub(super) server: Option<(Client, Server)>,
    /// The expiry by a clock that nobody can set, though it stops in sleep. `None` if the server's
    /// time is not known.
    pub(super) deadline: Option<Instant>,
    /// For a request with no deadline to go by: when it is too old, by each of the local clocks.
    pub(super) too_old_at: Option<(Instant, i64)>,
    pub(super) standing: Mutex<Standing>,
}

impl Request {
    /// Names this review. Reviewing the same push again gives another id.
    pub fn id(&self) -> &str {
        &self.0.id
    }

    /// The same, as a [`Session`](crate::Session) takes it.
    pub fn request_id(&self) -> RequestId {
        self.id().into()
    }

    /// The same for every review of one request. It holds no secret.
    pub fn fingerprint(&self) -> &str {
        &self.0.fingerprint
    }

    /// The push's challenge, by which a server in the same process knows the request.
    #[doc(hidden)]
    pub fn challenge(&self) -> Option<&str> {
        match &self.0.incoming {
            Incoming::Push(push) => Some(push.challenge()),
            Incoming::Challenge(_) | Incoming::Direct(_) => None,
        }
    }

    /// When its push says that it was sent, or a poll found it, in Unix seconds.
    pub fn sent_at(&self) -> Option<i64> {
        self.0.incoming.sent_at()
    }

    /// What to show.
    pub fn review(&self) -> &Review {
        &self.0.review
    }

    /// The request as data, for a program.
    pub fn summary(&self) -> Summary {
        Summary::of(&self.0.facts)
    }

    /// Whether the server hears of a rejection's reason. eduMFA takes none.
    pub fn takes_reason(&self) -> bool {
        match &self.0.incoming {
            Incoming::Push(_) | Incoming::Direct(_) => true,
            Incoming::Challenge(polled) => polled.challenge.takes_reason,
        }
    }

    /// The answer that was sent and may have arrived. While the request is open, that can be sent
    /// again, and no other can.
    pub fn unconfirmed_answer(&self) -> Option<Answer> {
        match self.standing() {
            Standing::Maybe(answer) => Some(answer),
            Standing::NotTaken | Standing::Taken(_) => None,
        }
    }

    /// Why it no longer waits, once it has [closed](crate::Event::Closed).
    pub fn closed(&self) -> Closed {
        self.how_it_ended().given(self.standing())
    }

    /// The same as a failure, for a caller that was waiting to answer it.
    pub fn why_closed(&self) -> Error {
        self.standing().explain(self.how_it_ended().error())
    }

    /// Why it would be closed if its time ran out now.
    pub(crate) fn at_expiry(&self) -> Closed {
        Closed::Expired.given(self.standing())
    }

    fn how_it_ended(&self) -> Closed {
        if self.review().question.is_some() {
            Closed::Gone
        } else if self.seconds_left() == Some(0) {
            Closed::Expired
        } else if self.is_direct() {
            Closed::Gone
        } else {
            Closed::NoLongerOpen
        }
    }

    /// How long it still lasts by the server's clock, if that is known.
    pub fn seconds_left(&self) -> Option<u32> {
        let Inner {
            facts,
            clock,
            deadline,
            ..
        } = &*self.0;
        let steady = (*deadline)?
            .saturating_duration_since(Instant::now())
            .as_secs_f64()
            .ceil() as i64;
        if self.is_direct() {
            // Nobody can be asked the time. After a sleep, the asker's closing is at the relay.
            return Some(steady as u32);
        }
        let by_the_wall = facts.expires_at? - clock.now() - self.clock_offset().unwrap_or(0);
        Some(steady.min(by_the_wall).clamp(0, u32::MAX.into()) as u32)
    }

    /// If only the local clock says so, the machine slept or its clock was set, and the server is asked.
    pub(crate) async fn has_expired(&self) -> bool {
        let (Some((client, server)), Some(deadline)) = (&self.0.server, self.0.deadline) else {
            return self.seconds_left() == Some(0);
        };
        self.seconds_left() == Some(0)
            && (deadline <= Instant::now()
                || (client.ask_time(server).await.is_ok() && self.seconds_left() == Some(0)))
    }

    pub(crate) fn clock_offset(&self) -> Option<i64> {
        match (&self.0.incoming, &self.0.server) {
            (Incoming::Challenge(polled), _) => polled.clock_offset,
            (_, Some((client, server))) => client.clock_offset(server),
            (_, None) => None,
        }
    }

    fn is_direct(&self) -> bool {
        matches!(self.0.incoming, Incoming::Direct(_))
    }

    pub(crate) fn is_too_old(&self) -> bool {
        self.0
            .too_old_at
            .is_some_and(|(steady, wall)| steady <= Instant::now() || wall <= self.0.clock.now())
    }

    /// When it stops waiting, by the local clock.
    pub(crate) fn ends_at(&self) -> i64 {
        let expiry = self
            .seconds_left()
            .map(|left| self.0.clock.now() + i64::from(left));
        let too_old_at = self.0.too_old_at.map(|(_, wall)| wall);
        expiry
            .into_iter()
            .chain(too_old_at)
            .min()
            .unwrap_or(i64::MAX)
    }

    pub(crate) fn standing(&self) -> Standing {
        *self.0.standing.lock()
    }

    pub(super) fn set_standing(&self, standing: Standing) {
        *self.0.standing.lock() = standing;
    }

    /// Takes in what the home knows, since another process may have answered.
    pub(crate) async fn learn_from_the_home(&self, context: &Context) {
        let fingerprint = self.fingerprint().to_owned();
        let stored = context.view(move |records| PushRecord::load(records, &fingerprint));
        let stored = Standing::of(stored.await.unwrap_or_default().as_ref());
        let mut standing = self.0.standing.lock();
        if stored != Standing::NotTaken && !matches!(*standing, Standing::Taken(_)) {
            *standing = stored;
        }
    }

    /// What to say of a failure, given all that is known of the answer.
    pub(super) async fn explain(&self, context: &Context, error: Error) -> Error {
        if error.kind() != ErrorKind::HomeBusy {
            self.learn_from_the_home(context).await;
        }
        self.standing().explain(error)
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
