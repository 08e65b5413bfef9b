//! What an inbox holds in memory.

use std::collections::{HashMap, HashSet};

use assent_guardian::Push;
use tokio::sync::oneshot;
use tokio::task::AbortHandle;
use tokio::time::{Duration, Instant};

use crate::{Error, Reach, Request, Secret};

const BURST_SIZE: usize = 3;
const BURST_WINDOW: i64 = 60;
const WITHHELD_LIMIT: usize = 200;

#[derive(Default)]
pub(super) struct State {
    pub(super) reach: HashMap<String, Reach>,
    /// The ids of the accounts. They outlive a lock, so that a stray push does not notify.
    pub(super) accounts: HashSet<String>,
    pub(super) locked: bool,
    /// The fingerprint of each push that is being reviewed, waits, or is withheld.
    pub(super) known: HashSet<String>,
    /// For each account, the end of the latest review, so that requests come out in order.
    pub(super) last_review: HashMap<String, oneshot::Receiver<()>>,
    /// The ids of the accounts that FCM serves, the state of its connection, and why some of their
    /// servers lack the current token.
    pub(super) fcm_accounts: Vec<String>,
    pub(super) fcm_reach: Option<Reach>,
    pub(super) stale_tokens: HashMap<String, Error>,
    pub(super) registered_again_at: Option<Instant>,
    waiting: HashMap<String, Waiting>,
    admitted: u64,
    withheld: Vec<(String, Secret)>,
    hidden_by_lock: usize,
    /// For each account, when each request of the last minute came, unless it was approved.
    unapproved: HashMap<String, Vec<(i64, String)>>,
    bursts: HashSet<String>,
}

struct Waiting {
    request: Request,
    order: u64,
    _expiry: Task,
}

/// A task that ends when this is dropped.
pub(super) struct Task(pub(super) AbortHandle);

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}

impl State {
    pub(super) fn pending(&self) -> Vec<Request> {
        let mut waiting: Vec<_> = self.waiting.values().collect();
        waiting.sort_by_key(|it| (it.request.0.push.sent_at, it.order));
        waiting.into_iter().map(|it| it.request.clone()).collect()
    }

    pub(super) fn find(&self, id: &str) -> Option<Request> {
        self.waiting.get(id).map(|it| it.request.clone())
    }

    /// Adds a request, in place of an earlier review of the same push. `true` if there was none.
    pub(super) fn add(&mut self, request: Request, expiry: Task, now: i64) -> bool {
        let (account, fingerprint) = (request.review().account.id.clone(), request.0.push.fingerprint());
        let same = |it: &&Waiting| {
            it.request.review().account.id == account && it.request.0.push.fingerprint() == fingerprint
        };
        let earlier = self.waiting.values().find(same).map(|it| it.request.id().to_owned());
        let earlier = earlier.and_then(|id| self.waiting.remove(&id));
        self.admitted += 1;
        let order = earlier.as_ref().map_or(self.admitted, |it| it.order);
        self.waiting.insert(request.id().into(), Waiting { request, order, _expiry: expiry });

        let recent = self.unapproved.entry(account.clone()).or_default();
        recent.retain(|(time, other)| now - time < BURST_WINDOW && *other != fingerprint);
        recent.push((now, fingerprint));
        if recent.len() >= BURST_SIZE {
            self.bursts.insert(account);
        }
        earlier.is_none()
    }

    pub(super) fn remove(&mut self, request: &Request) -> bool {
        let Some(_) = self.waiting.remove(request.id()) else { return false };
        self.known.remove(&request.0.push.fingerprint());
        let account = &request.review().account.id;
        if self.bursts.contains(account)
            && !self.waiting.values().any(|it| it.request.review().account.id == *account)
        {
            self.bursts.remove(account);
        }
        true
    }

    pub(super) fn approved(&mut self, request: &Request) {
        if let Some(recent) = self.unapproved.get_mut(&request.review().account.id) {
            let fingerprint = request.0.push.fingerprint();
            recent.retain(|(_, other)| *other != fingerprint);
        }
    }

    /// If Google refuses even new credentials, asking for more at once would only hammer it.
    pub(super) fn may_register_again(&self, pause: Duration) -> bool {
        self.registered_again_at.is_none_or(|at| at.elapsed() > pause)
    }

    pub(super) fn bursts(&self) -> Vec<String> {
        self.bursts.iter().cloned().collect()
    }

    /// Forgets the details of all that waits. It is read again from the home after unlocking.
    pub(super) fn lock(&mut self) {
        self.locked = true;
        self.hidden_by_lock += self.waiting.drain().count();
        self.bursts.clear();
    }

    /// Gives the pushes that came meanwhile.
    pub(super) fn unlock(&mut self) -> Vec<Secret> {
        if std::mem::take(&mut self.locked) {
            self.known.clear();
            self.hidden_by_lock = 0;
        }
        let withheld = self.withheld.drain(..).map(|(fingerprint, text)| {
            self.known.remove(&fingerprint);
            text
        });
        withheld.collect()
    }

    /// `true` if the push is news.
    pub(super) fn withhold(&mut self, push: &Push, text: Secret) -> bool {
        let fingerprint = push.fingerprint();
        if !self.known.insert(fingerprint.clone()) {
            return false;
        }
        if self.withheld.len() == WITHHELD_LIMIT {
            self.known.remove(&self.withheld.remove(0).0);
        }
        self.withheld.push((fingerprint, text));
        true
    }

    pub(super) fn withheld(&self) -> usize {
        self.withheld.len() + self.hidden_by_lock
    }
}
