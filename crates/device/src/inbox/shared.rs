//! What an inbox shares with its tasks.

use std::sync::Arc;
use std::sync::atomic::AtomicU64;

use parking_lot::{Mutex, MutexGuard};
use tokio::sync::{mpsc, watch};

use crate::context::Context;
use crate::error::Error;
use crate::format::push::PushRecord;
use crate::inbox::event::{Event, Reach};
use crate::inbox::pace::Pace;
use crate::inbox::state::State;
use crate::requests::incoming::Incoming;
use crate::requests::request::Request;

pub(super) struct Shared {
    pub(super) context: Arc<Context>,
    pub(super) listeners: Vec<mpsc::UnboundedSender<Event>>,
    /// The home's count of stored pushes, as far as this inbox has heard of them.
    pub(super) pushes_heard: Arc<AtomicU64>,
    pub(super) pace: watch::Sender<Pace>,
    pub(super) state: Mutex<State>,
}

impl Shared {
    pub(super) fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock()
    }

    pub(super) fn tell(&self, event: Event) {
        for listener in &self.listeners {
            // A caller may drop the events and use `pending` alone.
            let _ = listener.send(event.clone());
        }
    }

    /// For a failure that each push would meet, until one is stored again.
    pub(super) fn tell_trouble_once(&self, error: Error) {
        let before = self.state().unstored_because.replace(error.kind());
        if before != Some(error.kind()) {
            self.tell(Event::Trouble(error));
        }
    }

    pub(super) fn set_reach(&self, accounts: &[String], reach: &Reach) {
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

    pub(super) fn remove(&self, request: &Request) {
        if let Some(latest) = self.state().remove(request.fingerprint()) {
            self.tell(Event::Closed(latest));
        }
    }

    pub(super) async fn dismiss(&self, request: &Request) -> Result<(), Error> {
        let (incoming, now) = (request.0.incoming.clone(), self.context.now());
        request.learn_from_the_home(&self.context).await;
        let closed = self
            .context
            .update(move |records| match &incoming {
                Incoming::Push(push) => PushRecord::mark_dismissed(records, push, now),
                Incoming::Challenge(_) | Incoming::Direct(_) => {
                    PushRecord::mark_handled(records, &incoming.fingerprint(), now)
                }
            })
            .await;
        self.remove(request);
        closed
    }

    pub(super) fn set_fcm_reach(&self, reach: Reach) {
        self.state().fcm_reach = Some(reach);
        self.update_fcm_reach();
    }

    /// An account is reached only if the connection is up and its server has the current token.
    pub(super) fn update_fcm_reach(&self) {
        let accounts = self.state().fcm_accounts.clone();
        for account in accounts {
            let state = self.state();
            let stale = state
                .stale_tokens
                .get(&account)
                .map(|error| format!("Its server lacks this device's new push token. {error}"));
            let reach = stale
                .map(Reach::Offline)
                .or(state.fcm_reach.clone())
                .unwrap_or(Reach::Connecting);
            drop(state);
            self.set_reach(&[account], &reach);
        }
    }
}

impl std::fmt::Debug for Shared {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Device").field(&self.context.home()).finish()
    }
}
