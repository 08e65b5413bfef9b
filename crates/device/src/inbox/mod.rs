//! Listens for every account's pushes, and keeps the requests that wait for an answer.

mod arrivals;
pub(crate) mod event;
mod fcm;
pub(crate) mod pace;
mod polls;
mod shared;
mod state;
mod streams;
mod waiting;

use std::collections::HashMap;
use std::sync::Arc;

use assent_guardian::Error as GuardianError;
use parking_lot::Mutex;
use tokio::sync::mpsc;
use tokio::task::AbortHandle;

use self::state::State;
use crate::accounts::tokens;
use crate::context::Context;
use crate::delivery::native::NativePush;
use crate::error::{Error, ErrorKind};
use crate::history::entry::HistoryEntry;
use crate::inbox::event::{Event, Reach};
use crate::inbox::pace::Pace;
use crate::inbox::shared::Shared;
use crate::requests::answer::is_final;
use crate::requests::approval::Proof;
use crate::requests::request::{Request, Standing};
use crate::requests::{answer, fetch};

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
    pub(crate) fn listening(context: Arc<Context>) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let (mut inbox, events) = Self::new(context);
        inbox.task = Some(tokio::spawn(streams::run(inbox.shared.clone())).abort_handle());
        (inbox, events)
    }

    pub(crate) fn new(context: Arc<Context>) -> (Self, mpsc::UnboundedReceiver<Event>) {
        let (events, receiver) = mpsc::unbounded_channel();
        let shared = Arc::new(Shared {
            context,
            events,
            pushes_heard: Arc::default(),
            pace: Default::default(),
            state: Mutex::default(),
        });
        (Self { shared, task: None }, receiver)
    }

    /// Takes a push that came some other way. `Ok` means that it is on disk, or was before.
    pub async fn deliver(&self, push: &[u8]) -> Result<(), Error> {
        arrivals::receive(&self.shared, push).await
    }

    /// Says how the system's push service stands, for a phone, whose app passes its pushes to
    /// [`Self::deliver`]. New accounts enroll with it, and each server that has an old token is told
    /// the new one. Call it again after a failure, and whenever it or the accounts change.
    pub async fn use_native_push(&self, push: NativePush) -> Result<(), Error> {
        let results = tokens::use_native_push(&self.shared.context, push).await?;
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

    /// Approves the waiting request whose review has this id.
    pub async fn approve(&self, id: &str, proof: Proof) -> Result<HistoryEntry, Error> {
        let (request, context) = (self.waiting(id)?, &self.shared.context);
        let approve = async {
            let approval = answer::approval(context, &request, proof).await?;
            let entry = answer::approve(context, approval).await?;
            self.shared.state().waiting.note_approved(&request);
            Ok(entry)
        };
        self.answer(&request, approve).await
    }

    /// Rejects the waiting request whose review has this id, or had it before a fuller one came.
    pub async fn reject(&self, id: &str, reason: Option<&str>) -> Result<HistoryEntry, Error> {
        let request = self
            .shared
            .state()
            .waiting
            .find_latest(id)
            .cloned()
            .ok_or(GuardianError::NoLongerOpen)?;
        self.answer(
            &request,
            answer::reject(&self.shared.context, &request, reason),
        )
        .await
    }

    /// Rejects all that wait for an account, and gives how many the server confirmed. It tries every
    /// one, and fails if any may still be open.
    pub async fn reject_all(&self, account: &str, reason: Option<&str>) -> Result<usize, Error> {
        let (mut rejected, mut failure) = (0, None);
        for request in self
            .pending()
            .iter()
            .filter(|request| request.review().account.id == account)
        {
            match self.reject(request.id(), reason).await {
                Ok(_) => rejected += 1,
                Err(error)
                    if matches!(error.kind(), ErrorKind::Expired | ErrorKind::NoLongerOpen) => {}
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
        let new = match fetch::review(&self.shared.context, old.0.incoming.clone()).await {
            Ok(new) => new,
            Err(error) => {
                if is_final(&error) {
                    self.shared.dismiss(&old).await?;
                }
                return Err(error);
            }
        };
        if !arrivals::replace(&self.shared, &old, &new) {
            return Err(GuardianError::NoLongerOpen.into());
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
        self.shared.dismiss(&self.waiting(id)?).await
    }

    fn waiting(&self, id: &str) -> Result<Request, Error> {
        self.shared
            .state()
            .waiting
            .find(id)
            .cloned()
            .ok_or_else(|| GuardianError::NoLongerOpen.into())
    }

    async fn answer(
        &self,
        request: &Request,
        send: impl Future<Output = Result<HistoryEntry, Error>>,
    ) -> Result<HistoryEntry, Error> {
        self.shared
            .state()
            .waiting
            .set_being_answered(request, true);
        let result = send.await;
        self.shared
            .state()
            .waiting
            .set_being_answered(request, false);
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
