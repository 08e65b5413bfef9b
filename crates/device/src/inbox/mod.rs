//! Listens for every account's pushes, and keeps the requests that wait for an answer.

mod arrivals;
mod connections;
mod fcm;
mod state;

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use assent_guardian::Error as Guardian;
use serde::Serialize;
use tokio::sync::mpsc;
use tokio::task::AbortHandle;

use self::state::State;
use crate::answer::is_settled;
use crate::taken::Taken;
use crate::{Device, Error, HistoryEntry, NativePush, Proof, Request};

/// A device's requests, as they arrive. It listens until it is dropped.
///
/// Each push is taken once, also across restarts, and one that waits survives a restart. Answers
/// name a review by its id, so they are bound to what was shown.
#[derive(Debug)]
pub struct Inbox {
    shared: Arc<Shared>,
    task: Option<AbortHandle>,
}

/// What an inbox reports.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Event {
    /// A new request waits.
    Request(Request),
    /// A request no longer waits: it was answered, dismissed or has expired.
    Closed(Request),
    /// A push arrived while the home is locked. It becomes a request once the home is unlocked.
    Withheld,
    /// A push was passed over: it is malformed, expired, or for no account here.
    Ignored(Error),
    /// Pushes can now reach the account with this id, or no longer can.
    Reach(String, Reach),
    /// The accounts or the lock have changed.
    Changed,
    /// The home could not be read or written. The inbox tries again.
    Trouble(Error),
}

/// Whether pushes can reach an account now.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(tag = "state", content = "reason", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Reach {
    /// The first try is under way.
    Connecting,
    /// They can.
    Online,
    /// They can't, for this reason. The inbox keeps trying.
    Offline(String),
}

struct Shared {
    device: Device,
    events: mpsc::UnboundedSender<Event>,
    /// A connected inbox picks up waiting pushes from the home. Any other must be given them again.
    is_connected: bool,
    state: Mutex<State>,
}

impl Inbox {
    /// Starts listening. Accounts that any process adds or removes later are noticed within a second.
    pub fn start(device: Device) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let (mut inbox, events) = Self::new(device, true);
        inbox.task = Some(tokio::spawn(connections::run(inbox.shared.clone())).abort_handle());
        (inbox, events)
    }

    /// An inbox that has only what is passed to [`Self::deliver`].
    pub fn unconnected(device: Device) -> (Self, mpsc::UnboundedReceiver<Event>) {
        Self::new(device, false)
    }

    fn new(device: Device, is_connected: bool) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let (events, receiver) = mpsc::unbounded_channel();
        let shared = Arc::new(Shared { device, events, is_connected, state: Mutex::default() });
        (Self { shared, task: None }, receiver)
    }

    /// Takes a push that came some other way. `Ok` means that it is on disk, or was before.
    pub async fn deliver(&self, push: &[u8]) -> Result<(), Error> {
        arrivals::take(&self.shared, push).await
    }

    /// Says how the system's push service stands, for a phone, whose app passes its pushes to
    /// [`Self::deliver`]. New accounts enroll with it, and each server that has an old token is told
    /// the new one. Call it again after a failure, and whenever it or the accounts change.
    pub async fn use_native_push(&self, push: NativePush) -> Result<(), Error> {
        let results = self.shared.device.use_native_push(push).await?;
        for (account, result) in &results {
            let reach =
                result.as_ref().map_or_else(|error| Reach::Offline(error.to_string()), |()| Reach::Online);
            self.shared.set_reach(std::slice::from_ref(account), &reach);
        }
        results.into_iter().try_for_each(|(_, result)| result)
    }

    /// Waits until every push that was taken so far has been reviewed and reported.
    pub async fn reviewed(&self) {
        let reviews: Vec<_> = self.shared.state().last_review.drain().collect();
        for (_, finished) in reviews {
            // It ends by being dropped.
            let _ = finished.await;
        }
    }

    /// The requests that wait, in the order that they were sent.
    pub fn pending(&self) -> Vec<Request> {
        self.shared.state().pending()
    }

    /// Whether the request whose review has this id still waits.
    pub fn is_waiting(&self, id: &str) -> bool {
        self.waiting(id).is_ok()
    }

    /// How many requests wait behind the lock.
    pub fn withheld(&self) -> usize {
        self.shared.state().withheld()
    }

    /// Whether pushes can reach each account that this inbox listens for, by account id.
    pub fn reach(&self) -> HashMap<String, Reach> {
        self.shared.state().reach.clone()
    }

    /// The ids of the accounts under a burst: three or more requests in a minute that were not
    /// approved, and some still waiting.
    pub fn bursts(&self) -> Vec<String> {
        self.shared.state().bursts()
    }

    /// Approves the waiting request whose review has this id.
    pub async fn approve(&self, id: &str, proof: Proof) -> Result<HistoryEntry, Error> {
        let (request, device) = (self.waiting(id)?, &self.shared.device);
        let result = async { device.approve(device.approval(&request, proof).await?).await }.await;
        if result.is_ok() {
            self.shared.state().approved(&request);
        }
        self.settle(&request, result)
    }

    /// Rejects the waiting request whose review has this id.
    pub async fn reject(&self, id: &str, reason: Option<&str>) -> Result<HistoryEntry, Error> {
        let request = self.waiting(id)?;
        self.settle(&request, self.shared.device.reject(&request, reason).await)
    }

    /// Rejects all that wait for an account, and gives how many the server confirmed. It tries every
    /// one, and fails if any may still be open.
    pub async fn reject_all(&self, account: &str, reason: Option<&str>) -> Result<usize, Error> {
        let (mut rejected, mut failure) = (0, None);
        for request in self.pending().iter().filter(|request| request.review().account.id == account) {
            match self.reject(request.id(), reason).await {
                Ok(_) => rejected += 1,
                Err(error)
                    if matches!(error.kind(), crate::ErrorKind::Expired | crate::ErrorKind::NoLongerOpen) => {
                }
                Err(error) => failure = Some(error),
            }
        }
        failure.map_or(Ok(rejected), Err)
    }

    /// Fetches a request's details again, if they were unavailable. The new review has another id.
    pub async fn retry(&self, id: &str) -> Result<Request, Error> {
        let old = self.waiting(id)?;
        if old.review().problem.is_none() {
            return Ok(old);
        }
        let new = self.shared.device.review(old.0.push.clone()).await;
        let new = new.or_else(|error| self.settle(&old, Err(error)))?;
        arrivals::admit(&self.shared, new.clone());
        Ok(new)
    }

    /// Lets a request go with no answer.
    pub async fn dismiss(&self, id: &str) -> Result<(), Error> {
        self.shared.close(&self.waiting(id)?).await
    }

    fn waiting(&self, id: &str) -> Result<Request, Error> {
        self.shared.state().find(id).ok_or_else(|| Guardian::NoLongerOpen.into())
    }

    fn settle<T>(&self, request: &Request, result: Result<T, Error>) -> Result<T, Error> {
        if is_settled(result.as_ref().err()) {
            self.shared.remove(request);
        }
        result
    }
}

impl Drop for Inbox {
    fn drop(&mut self) {
        self.task.iter().for_each(AbortHandle::abort);
        *self.shared.state() = State::default();
    }
}

impl Shared {
    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn tell(&self, event: Event) {
        // A caller may drop the events and use `pending` alone.
        let _ = self.events.send(event);
    }

    fn set_reach(&self, accounts: &[String], reach: &Reach) {
        let mut state = self.state();
        for account in accounts {
            if state.reach.insert(account.clone(), reach.clone()).as_ref() != Some(reach) {
                self.tell(Event::Reach(account.clone(), reach.clone()));
            }
        }
    }

    fn remove(&self, request: &Request) {
        if self.state().remove(request) {
            self.tell(Event::Closed(request.clone()));
        }
    }

    async fn close(&self, request: &Request) -> Result<(), Error> {
        let (push, now) = (request.0.push.clone(), self.device.now());
        let closed = self.device.read(move |shelf| Taken::close(shelf, &push, now)).await;
        self.remove(request);
        closed
    }
}

impl std::fmt::Debug for Shared {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.device.fmt(f)
    }
}
