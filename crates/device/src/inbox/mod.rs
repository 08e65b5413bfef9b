//! Listens for every account's pushes, and keeps the requests that wait for an answer.

mod answering;
mod arrivals;
pub(crate) mod event;
mod fcm;
mod head_start;
pub(crate) mod pace;
mod polls;
mod relays;
mod shared;
mod state;
mod streams;
mod waiting;

use std::collections::HashMap;
use std::sync::Arc;

use assent_guardian::{Error as GuardianError, Push};
use parking_lot::Mutex;
use tokio::sync::{mpsc, oneshot};
use tokio::task::AbortHandle;
use zeroize::Zeroizing;

use self::state::State;
use crate::accounts::tokens;
use crate::activity::{Activity, detach, spawn};
use crate::context::Context;
use crate::delivery::native::NativePush;
use crate::error::Error;
use crate::history::entry::HistoryEntry;
use crate::inbox::event::{Event, Reach};
use crate::inbox::pace::Pace;
use crate::inbox::shared::Shared;
use crate::requests::approval::Proof;
use crate::requests::fetch;
use crate::requests::request::Request;

/// A device's requests, as they arrive. It listens until it is dropped.
///
/// A request waits until it is answered, dismissed or expired, also across restarts, and every inbox
/// on the home hears of it. Answers name a review by its id, so they are bound to what was shown.
#[derive(Debug)]
pub struct Inbox {
    shared: Arc<Shared>,
    task: Option<AbortHandle>,
}

impl Inbox {
    /// `other` hears each event too.
    pub(crate) fn new(
        context: Arc<Context>,
        listens: bool,
        other: Option<mpsc::UnboundedSender<Event>>,
    ) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let (events, receiver) = mpsc::unbounded_channel();
        let shared = Arc::new(Shared {
            context,
            listeners: std::iter::once(events).chain(other).collect(),
            pushes_heard: Arc::default(),
            pace: Default::default(),
            state: Mutex::default(),
        });
        let task = if listens {
            spawn(listen(shared.clone()))
        } else {
            None
        };
        (Self { shared, task }, receiver)
    }

    /// Stops listening for good, and forgets what waits.
    pub(crate) fn stop(&self) {
        self.task.iter().for_each(AbortHandle::abort);
        *self.shared.state() = State::default();
    }

    /// Takes a push that came some other way. `Ok` means that it is on disk, or was before.
    pub async fn deliver(&self, push: &[u8]) -> Result<(), Error> {
        let (shared, push) = (self.shared.clone(), Zeroizing::new(push.to_vec()));
        self.activity()
            .finish(async move { arrivals::receive(&shared, &push).await })
            .await
    }

    /// Says how the system's push service stands, for a phone, whose app passes its pushes to
    /// [`Self::deliver`]. New accounts enroll with it, and each server that has an old token is told
    /// the new one. Call it again after a failure, and whenever it or the accounts change.
    pub async fn use_native_push(&self, push: NativePush) -> Result<(), Error> {
        let results = self
            .activity()
            .run(tokens::use_native_push(&self.shared.context, push))
            .await?;
        for (account, result) in &results {
            let reach = result.as_ref().map_or_else(
                |error| Reach::Offline(error.to_string()),
                |()| Reach::Online,
            );
            self.shared.set_reach(std::slice::from_ref(account), &reach);
        }
        results.into_iter().try_for_each(|(_, result)| result)
    }

    /// Waits until every push that was taken so far has been reviewed and reported.
    pub async fn reviewed(&self) {
        let reviews: Vec<_> = self.shared.state().last_review.values().cloned().collect();
        for mut finished in reviews {
            // It ends by being dropped.
            let _ = finished.changed().await;
        }
    }

    /// The request of a push that was taken, once it has been reviewed. It waits for no other account.
    pub(crate) async fn request_of(&self, push: &Push) -> Result<Option<Request>, Error> {
        let reviews = self.shared.state().last_review.clone();
        let find = async {
            if let Some(mut finished) = reviews.get(&push.enrollment_id).cloned() {
                // It ends by being dropped.
                let _ = finished.changed().await;
            }
            let state = self.shared.state();
            Ok(state.waiting.review_of(&push.fingerprint()).cloned())
        };
        self.activity().run(find).await
    }

    /// The requests that wait, in the order that they were sent.
    pub fn pending(&self) -> Vec<Request> {
        self.shared.state().waiting.in_order()
    }

    /// The latest requests that stopped waiting, newest first. See [`Request::why_closed`].
    pub fn closed(&self) -> Vec<Request> {
        self.shared.state().waiting.closed().cloned().collect()
    }

    /// Whether the request whose review has this id still waits.
    pub fn is_waiting(&self, id: &str) -> bool {
        self.shared.state().waiting.find(id).is_some()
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
        self.shared.state().withheld(self.shared.context.now())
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

    /// Approves the waiting request whose review has this id. If this future is dropped before the
    /// proof has been checked, nothing is sent. After that, the answer goes on to its outcome.
    pub async fn approve(&self, id: &str, proof: Proof) -> Result<HistoryEntry, Error> {
        let (shared, request) = (self.shared.clone(), self.waiting(id)?);
        let (_caller, gone) = oneshot::channel::<()>();
        detach(answering::approve(shared, request, proof, async {
            drop(gone.await)
        }))
        .await
    }

    /// Rejects the waiting request whose review has this id, or had it before a fuller one came.
    pub async fn reject(&self, id: &str, reason: Option<&str>) -> Result<HistoryEntry, Error> {
        let latest = self.shared.state().waiting.find_latest(id).cloned();
        let request = latest.ok_or_else(|| self.why_closed(id))?;
        detach(answering::reject(
            self.shared.clone(),
            request,
            reason.map(Into::into),
        ))
        .await
    }

    /// Rejects all that wait for an account, and gives what came of each.
    pub async fn reject_each(
        &self,
        account: &str,
        reason: Option<&str>,
    ) -> Vec<(Request, Result<HistoryEntry, Error>)> {
        let mut results = Vec::new();
        for request in self.pending() {
            if request.review().account.id == account {
                let result = self.reject(request.id(), reason).await;
                results.push((request, result));
            }
        }
        results
    }

    /// As [`Self::reject_each`], and gives how many there were. It tries every one, and fails unless
    /// the server confirmed them all.
    pub async fn reject_all(&self, account: &str, reason: Option<&str>) -> Result<usize, Error> {
        let results = self.reject_each(account, reason).await;
        let failures: Vec<_> = results
            .iter()
            .filter_map(|(_, result)| result.as_ref().err())
            .collect();
        match failures.last() {
            Some(&last) => Err(last.clone().and(&format!(
                "Of {} requests, {} could not be rejected.",
                results.len(),
                failures.len()
            ))),
            None => Ok(results.len()),
        }
    }

    /// Fetches a request's details again, if they were unavailable. The new review has another id.
    pub async fn retry(&self, id: &str) -> Result<Request, Error> {
        self.activity().run(self.review_again(id)).await
    }

    async fn review_again(&self, id: &str) -> Result<Request, Error> {
        let old = self.waiting(id)?;
        if old.review().problem.is_none() {
            return Ok(old);
        }
        let new = match fetch::review(&self.shared.context, old.0.incoming.clone()).await {
            Ok(new) => new,
            Err(error) => {
                if error.ends_request() {
                    self.shared.dismiss(&old).await?;
                }
                return Err(error);
            }
        };
        if !arrivals::replace(&self.shared, &old, &new) {
            return Err(self.why_closed(id));
        }
        self.shared.tell(Event::Changed);
        Ok(new)
    }

    /// Sets how often to poll. [`Pace::Attentive`] also polls at once.
    pub fn set_pace(&self, pace: Pace) {
        self.shared.pace.send_replace(pace);
    }

    /// Fetches the details again for each request that lacks them, as when the app comes forward. One
    /// that then has them is reported as closed, and again as a new request.
    pub fn retry_all(&self) {
        let state = self.shared.state();
        state
            .waiting
            .accounts()
            .for_each(|account| state.waiting.refetch(account));
    }

    /// Lets a request go with no answer.
    pub async fn dismiss(&self, id: &str) -> Result<(), Error> {
        let (shared, request) = (self.shared.clone(), self.waiting(id)?);
        self.activity()
            .finish(async move { shared.dismiss(&request).await })
            .await
    }

    fn activity(&self) -> &Activity {
        &self.shared.context.activity
    }

    pub(crate) fn waiting(&self, id: &str) -> Result<Request, Error> {
        let found = self.shared.state().waiting.find(id).cloned();
        found.ok_or_else(|| self.why_closed(id))
    }

    fn why_closed(&self, id: &str) -> Error {
        let state = self.shared.state();
        let closed = state.waiting.closed().find(|request| request.id() == id);
        let standing = closed
            .or(state.waiting.find_latest(id))
            .map(Request::standing);
        standing
            .unwrap_or_default()
            .explain(GuardianError::NoLongerOpen.into())
    }
}

impl Drop for Inbox {
    fn drop(&mut self) {
        self.stop();
    }
}

async fn listen(shared: Arc<Shared>) {
    let activity = &shared.context.activity;
    activity
        .across_pauses(|| streams::run(shared.clone()))
        .await
}
