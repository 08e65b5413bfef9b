//! Listens for every account's pushes, and keeps the requests that wait for an answer.

mod arrivals;
mod connections;
mod fcm;
mod state;
mod waiting;

use std::collections::HashMap;
use std::sync::atomic::AtomicU64;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use assent_guardian::Error as Guardian;
use serde::Serialize;
use tokio::sync::mpsc;
use tokio::task::AbortHandle;

use self::state::State;
use crate::answer::is_final;
use crate::push_record::PushRecord;
use crate::request::Standing;
use crate::{Device, Error, HistoryEntry, NativePush, Proof, Request};

/// A device's requests, as they arrive. It listens until it is dropped.
///
/// A request waits until it is answered, dismissed or expired, also across restarts, and every inbox
/// on the home hears of it. Answers name a review by its id, so they are bound to what was shown.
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
    /// A review no longer waits: it was answered, dismissed or has expired, or a fuller review of the
    /// same request follows.
    Closed(Request),
    /// A push arrived while the home is locked. It becomes a request once the home is unlocked.
    Withheld,
    /// A push was passed over: it is malformed, expired, or for no account here.
    Ignored(Error),
    /// Pushes can now reach the account with this id, or no longer can.
    Reach(String, Reach),
    /// The accounts, the lock or a waiting request have changed.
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
    /// The home's count of stored pushes, as far as this inbox has heard of them.
    pushes_heard: Arc<AtomicU64>,
    state: Mutex<State>,
}

impl Inbox {
    /// Starts listening. Accounts that any process adds or removes later are noticed within a second.
    pub fn start(device: Device) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let (mut inbox, events) = Self::unconnected(device);
        inbox.task = Some(tokio::spawn(connections::run(inbox.shared.clone())).abort_handle());
        (inbox, events)
    }

    /// An inbox that has only what is passed to [`Self::deliver`].
    pub fn unconnected(device: Device) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let (events, receiver) = mpsc::unbounded_channel();
        let shared =
            Arc::new(Shared { device, events, pushes_heard: Arc::default(), state: Mutex::default() });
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
        self.shared.state().waiting.in_order()
    }

    /// Whether the request whose review has this id still waits.
    pub fn is_waiting(&self, id: &str) -> bool {
        self.waiting(id).is_ok()
    }

    /// Waits until the review with this id no longer waits.
    pub async fn until_closed(&self, id: &str) {
        let lifetime = self.shared.state().waiting.lifetime(id);
        if let Some(mut lifetime) = lifetime {
            // It ends by being dropped.
            let _ = lifetime.changed().await;
        }
    }

    /// How many requests wait behind the lock.
    pub fn withheld(&self) -> usize {
        self.shared.state().withheld(self.shared.device.now())
    }

    /// Whether pushes can reach each account that this inbox listens for, by account id.
    pub fn reach(&self) -> HashMap<String, Reach> {
        self.shared.state().reach.clone()
    }

    /// The ids of the accounts under a burst: three or more requests in a minute that were not
    /// approved, and some still waiting.
    pub fn bursts(&self) -> Vec<String> {
        self.shared.state().waiting.bursts()
    }

    /// Approves the waiting request whose review has this id.
    pub async fn approve(&self, id: &str, proof: Proof) -> Result<HistoryEntry, Error> {
        let (request, device) = (self.waiting(id)?, &self.shared.device);
        let approve = async {
            let entry = device.approve(device.approval(&request, proof).await?).await?;
            self.shared.state().waiting.note_approved(&request);
            Ok(entry)
        };
        self.answer(&request, approve).await
    }

    /// Rejects the waiting request whose review has this id, or had it before a fuller one came.
    pub async fn reject(&self, id: &str, reason: Option<&str>) -> Result<HistoryEntry, Error> {
        let request = self.shared.state().waiting.find_latest(id).cloned().ok_or(Guardian::NoLongerOpen)?;
        self.answer(&request, self.shared.device.reject(&request, reason)).await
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
        let new = match self.shared.device.review(old.0.push.clone()).await {
            Ok(new) => new,
            Err(error) => {
                if is_final(&error) {
                    self.shared.dismiss(&old).await?;
                }
                return Err(error);
            }
        };
        if !arrivals::replace(&self.shared, &old, &new) {
            return Err(Guardian::NoLongerOpen.into());
        }
        self.shared.tell(Event::Changed);
        Ok(new)
    }

    /// Fetches the details again for each request that lacks them, as when the app comes forward. One
    /// that then has them is reported as closed, and again as a new request.
    pub fn retry_all(&self) {
        let state = self.shared.state();
        state.waiting.accounts().for_each(|account| state.waiting.refetch(account));
    }

    /// Lets a request go with no answer.
    pub async fn dismiss(&self, id: &str) -> Result<(), Error> {
        self.shared.dismiss(&self.waiting(id)?).await
    }

    fn waiting(&self, id: &str) -> Result<Request, Error> {
        self.shared.state().waiting.find(id).cloned().ok_or_else(|| Guardian::NoLongerOpen.into())
    }

    async fn answer(
        &self,
        request: &Request,
        send: impl Future<Output = Result<HistoryEntry, Error>>,
    ) -> Result<HistoryEntry, Error> {
        self.shared.state().waiting.set_being_answered(request, true);
        let result = send.await;
        self.shared.state().waiting.set_being_answered(request, false);
        if request.standing() == Standing::Closed || result.as_ref().is_err_and(is_final) {
            self.shared.remove(request);
        } else if request.unconfirmed_answer().is_some() {
            self.shared.tell(Event::Changed);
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
                if *reach == Reach::Online {
                    state.waiting.refetch(account);
                }
            }
        }
    }

    fn remove(&self, request: &Request) {
        if let Some(latest) = self.state().remove(request.fingerprint()) {
            self.tell(Event::Closed(latest));
        }
    }

    async fn dismiss(&self, request: &Request) -> Result<(), Error> {
        let (push, now) = (request.0.push.clone(), self.device.now());
        let closed = self.device.read(move |shelf| PushRecord::mark_dismissed(shelf, &push, now)).await;
        self.remove(request);
        closed
    }
}

impl std::fmt::Debug for Shared {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        self.device.fmt(f)
    }
}
