//! The requests that wait for an answer, each with the best review that there is of it.

use std::collections::{BTreeMap, HashMap, HashSet, VecDeque};
use std::sync::Arc;

use tokio::sync::{Notify, watch};
use tokio::task::AbortHandle;

use crate::requests::request::Request;
use crate::review::Source;

/// The most requests that wait for one account.
pub(super) const WAITING_LIMIT: usize = 200;
const BURST_SIZE: usize = 3;
const BURST_WINDOW: i64 = 60;

#[derive(Default)]
pub(super) struct Waiting {
    by_fingerprint: HashMap<String, Entry>,
    /// The fingerprint for the id of each review, also of those that were replaced.
    by_id: HashMap<String, String>,
    /// For each account, its fingerprints in the order of their coming.
    queues: HashMap<String, BTreeMap<u64, String>>,
    admitted: u64,
    /// For each account, when each request of the last minute came, unless it was approved.
    unapproved: HashMap<String, VecDeque<(i64, String)>>,
    bursts: HashSet<String>,
    /// The latest that stopped waiting, newest first.
    closed: VecDeque<Request>,
}

struct Entry {
    request: Request,
    ids: Vec<String>,
    order: u64,
    is_being_answered: bool,
    watcher: Watcher,
}

/// The task that looks after one review. Dropping this ends it.
pub(super) struct Watcher {
    pub(super) _task: Task,
    /// Asks it to fetch the details again.
    pub(super) refetch: Arc<Notify>,
    /// Never sends. Its receivers learn that it was dropped.
    pub(super) lasts: watch::Sender<()>,
}

/// A task that ends when this is dropped.
pub(super) struct Task(pub(super) AbortHandle);

impl Drop for Task {
    fn drop(&mut self) {
        self.0.abort();
    }
}

impl Waiting {
    pub(super) fn in_order(&self) -> Vec<Request> {
        let mut entries: Vec<_> = self.by_fingerprint.values().collect();
        entries.sort_by_key(|entry| (entry.request.sent_at(), entry.order));
        entries
            .into_iter()
            .map(|entry| entry.request.clone())
            .collect()
    }

    /// The review that has this id, unless another has replaced it.
    pub(super) fn find(&self, id: &str) -> Option<&Request> {
        self.find_latest(id).filter(|request| request.id() == id)
    }

    /// The latest review of the request that has, or had, a review with this id.
    pub(super) fn find_latest(&self, id: &str) -> Option<&Request> {
        self.review_of(self.by_id.get(id)?)
    }

    pub(super) fn review_of(&self, fingerprint: &str) -> Option<&Request> {
        self.by_fingerprint
            .get(fingerprint)
            .map(|entry| &entry.request)
    }

    /// Closes when the review with this id no longer waits.
    pub(super) fn lifetime(&self, id: &str) -> Option<watch::Receiver<()>> {
        let entry = self.by_fingerprint.get(self.find(id)?.fingerprint())?;
        Some(entry.watcher.lasts.subscribe())
    }

    /// Adds a request, or puts this review in place of the one that it had.
    pub(super) fn put(&mut self, request: Request, watcher: Watcher, now: i64) {
        let (id, fingerprint) = (request.id().to_owned(), request.fingerprint().to_owned());
        self.by_id.insert(id.clone(), fingerprint.clone());
        if let Some(entry) = self.by_fingerprint.get_mut(&fingerprint) {
            entry.ids.push(id);
            entry.request = request;
            entry.watcher = watcher;
            return;
        }
        let account = request.review().account.id.clone();
        self.admitted += 1;
        self.queues
            .entry(account.clone())
            .or_default()
            .insert(self.admitted, fingerprint.clone());
        let entry = Entry {
            request,
            ids: vec![id],
            order: self.admitted,
            is_being_answered: false,
            watcher,
        };
        self.by_fingerprint.insert(fingerprint.clone(), entry);

        let recent = self.unapproved.entry(account.clone()).or_default();
        while recent.len() >= WAITING_LIMIT
            || recent
                .front()
                .is_some_and(|(time, _)| now - time >= BURST_WINDOW)
        {
            recent.pop_front();
        }
        // A request comes a second time after a lock.
        if recent.iter().all(|(_, other)| *other != fingerprint) {
            recent.push_back((now, fingerprint));
        }
        if recent.len() >= BURST_SIZE {
            self.bursts.insert(account);
        }
    }

    /// The request that must make room, if the account has too many. A forged push can't be
    /// confirmed, so the oldest one that is not confirmed goes first.
    pub(super) fn one_too_many(&self, account: &str) -> Option<Request> {
        self.queues
            .get(account)
            .filter(|queue| queue.len() > WAITING_LIMIT)?;
        let idle = self.idle(account);
        if idle.len() <= WAITING_LIMIT {
            return None;
        }
        let unconfirmed = idle
            .iter()
            .find(|request| request.review().source != Source::Confirmed);
        unconfirmed.or(idle.first()).cloned()
    }

    /// An account's requests that no answer is under way for, in the order of their coming.
    pub(super) fn idle(&self, account: &str) -> Vec<Request> {
        let queue = self
            .queues
            .get(account)
            .into_iter()
            .flat_map(BTreeMap::values);
        queue
            .filter_map(|fingerprint| self.by_fingerprint.get(fingerprint))
            .filter(|entry| !entry.is_being_answered)
            .map(|entry| entry.request.clone())
            .collect()
    }

    /// Gives the review that the request had.
    pub(super) fn remove(&mut self, fingerprint: &str) -> Option<Request> {
        let entry = self.by_fingerprint.remove(fingerprint)?;
        for id in &entry.ids {
            self.by_id.remove(id);
        }
        let account = &entry.request.review().account.id;
        let queue = self.queues.entry(account.clone()).or_default();
        queue.remove(&entry.order);
        if queue.is_empty() {
            self.queues.remove(account);
            self.bursts.remove(account);
        }
        self.closed.push_front(entry.request.clone());
        self.closed.truncate(WAITING_LIMIT);
        Some(entry.request)
    }

    pub(super) fn remove_all(&mut self) -> Vec<Request> {
        let all: Vec<String> = self.by_fingerprint.keys().cloned().collect();
        let removed = all
            .iter()
            .filter_map(|fingerprint| self.remove(fingerprint));
        let removed = removed.collect();
        self.closed.clear();
        removed
    }

    pub(super) fn closed(&self) -> impl Iterator<Item = &Request> {
        self.closed.iter()
    }

    pub(super) fn set_being_answered(&mut self, request: &Request, is_being_answered: bool) {
        if let Some(entry) = self.by_fingerprint.get_mut(request.fingerprint()) {
            entry.is_being_answered = is_being_answered;
        }
    }

    pub(super) fn is_being_answered(&self, request: &Request) -> bool {
        self.by_fingerprint
            .get(request.fingerprint())
            .is_some_and(|entry| entry.is_being_answered)
    }

    /// Has the details fetched again for each of an account's requests that can't be approved.
    pub(super) fn refetch(&self, account: &str) {
        let queue = self
            .queues
            .get(account)
            .into_iter()
            .flat_map(BTreeMap::values);
        for entry in queue.filter_map(|fingerprint| self.by_fingerprint.get(fingerprint)) {
            entry.watcher.refetch.notify_one();
        }
    }

    pub(super) fn accounts(&self) -> impl Iterator<Item = &String> {
        self.queues.keys()
    }

    pub(super) fn note_approved(&mut self, request: &Request) {
        if let Some(recent) = self.unapproved.get_mut(&request.review().account.id) {
            recent.retain(|(_, other)| other != request.fingerprint());
        }
    }

    pub(super) fn bursts(&self) -> Vec<String> {
        self.bursts.iter().cloned().collect()
    }
}
