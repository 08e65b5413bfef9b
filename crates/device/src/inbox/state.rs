//! What an inbox holds in memory.

use std::collections::{HashMap, HashSet, VecDeque};

use assent_direct::Inbound;
use assent_guardian::Push;
use assent_net::Secret;
use tokio::sync::watch;
use tokio::time::{Duration, Instant};

use crate::error::{Error, ErrorKind};
use crate::inbox::event::Reach;
use crate::inbox::waiting::Waiting;
use crate::requests::incoming::Incoming;
use crate::requests::request::{Request, lifetime};

const WITHHELD_LIMIT: usize = 200;

#[derive(Default)]
pub(super) struct State {
    pub(super) waiting: Waiting,
    pub(super) reach: HashMap<String, Reach>,
    /// The ids of the accounts. They outlive a lock, so that a stray push does not notify.
    pub(super) accounts: HashSet<String>,
    pub(super) locked: bool,
    pub(super) known: Known,
    /// What each pairing has heard, by its account's id. It outlasts a connection.
    pub(super) inbound: HashMap<String, Inbound>,
    /// For each account, the end of the latest review, so that requests come out in order.
    pub(super) last_review: HashMap<String, watch::Receiver<()>>,
    /// The ids of the accounts that FCM serves, the state of its connection, and why some of their
    /// servers lack the current token.
    pub(super) fcm_accounts: Vec<String>,
    pub(super) fcm_reach: Option<Reach>,
    pub(super) stale_tokens: HashMap<String, Error>,
    pub(super) registered_again_at: Option<Instant>,
    /// Why the last push could not be stored, so that it is said once and not at each try.
    pub(super) unstored_because: Option<ErrorKind>,
    /// Pushes that could not be stored, by fingerprint.
    withheld: VecDeque<(String, Secret)>,
    /// When each request that can't be shown now stops waiting, by fingerprint.
    hidden: HashMap<String, i64>,
}

/// Each push that is being reviewed, waits or is withheld: its fingerprint, and each copy's consent id.
#[derive(Clone, Default)]
pub(super) struct Known(HashMap<String, Vec<Option<String>>>);

impl Known {
    pub(super) fn has(&self, copy: &Incoming) -> bool {
        self.0
            .get(&copy.fingerprint())
            .is_some_and(|copies| copies.contains(&copy.consent_id().cloned()))
    }

    /// `true` if this copy is news.
    pub(super) fn insert(&mut self, copy: &Incoming) -> bool {
        let consent_id = copy.consent_id().cloned();
        let copies = self.0.entry(copy.fingerprint()).or_default();
        let is_news = !copies.contains(&consent_id);
        if is_news {
            copies.push(consent_id);
        }
        is_news
    }

    pub(super) fn remove(&mut self, fingerprint: &str) {
        self.0.remove(fingerprint);
    }
}

impl State {
    /// Gives the review that the request had.
    pub(super) fn remove(&mut self, fingerprint: &str) -> Option<Request> {
        self.known.remove(fingerprint);
        self.waiting.remove(fingerprint)
    }

    /// If Google refuses even new credentials, asking for more at once would only hammer it.
    pub(super) fn may_register_again(&self, pause: Duration) -> bool {
        self.registered_again_at
            .is_none_or(|at| at.elapsed() > pause)
    }

    /// Forgets the details of all that waits. It is read again from the home after unlocking.
    pub(super) fn lock(&mut self) {
        self.locked = true;
        self.inbound.clear();
        for request in self.waiting.remove_all() {
            // Only its server or its asker could tell whether any other is still open.
            if matches!(request.0.incoming, Incoming::Push(_)) {
                self.hidden
                    .insert(request.fingerprint().into(), request.ends_at());
            }
        }
    }

    /// Gives the pushes that came meanwhile.
    pub(super) fn unlock(&mut self) -> Vec<Secret> {
        if std::mem::take(&mut self.locked) {
            self.known = Known::default();
        }
        self.hidden.clear();
        let withheld = self.withheld.drain(..).map(|(fingerprint, text)| {
            self.known.remove(&fingerprint);
            text
        });
        withheld.collect()
    }

    /// `true` if the push is news.
    pub(super) fn withhold(&mut self, push: &Push, text: Secret, now: i64) -> bool {
        if !self.known.insert(&push.clone().into()) {
            return false;
        }
        if self.withheld.len() == WITHHELD_LIMIT
            && let Some((oldest, _)) = self.withheld.pop_front()
        {
            self.known.remove(&oldest);
            self.hidden.remove(&oldest);
        }
        self.withheld.push_back((push.fingerprint(), text));
        self.hidden.insert(push.fingerprint(), now + lifetime(push));
        true
    }

    pub(super) fn has_unstored_pushes(&self) -> bool {
        !self.withheld.is_empty()
    }

    /// How many requests can't be shown now, and have not expired.
    pub(super) fn withheld(&self, now: i64) -> usize {
        self.hidden
            .values()
            .filter(|ends_at| now < **ends_at)
            .count()
    }
}
