//! All that the tenant remembers, and when it forgets.

use std::collections::{BTreeMap, HashMap, VecDeque};
use std::sync::Arc;

use serde_json::Value;
use tokio::sync::mpsc;

use crate::state::devices::Device;
use crate::state::faults::Faults;
use crate::state::journal::Journal;
use crate::state::tickets::Ticket;
use crate::state::transactions::{Ask, Stage, Transaction};

/// A finished request stays so that a late poll gets its real reason, but not for long, nor many.
const KEPT_AFTER_EXPIRY: i64 = 3600;
const FINISHED_LIMIT: usize = 1000;
const REFRESH_TOKEN_LIMIT: usize = 10_000;

#[derive(Default)]
pub(crate) struct Records {
    pub(crate) tickets: HashMap<String, Ticket>,
    pub(crate) devices: BTreeMap<String, Device>,
    /// Open event streams, by push token.
    pub(crate) streams: HashMap<String, Vec<mpsc::Sender<String>>>,
    /// The `jti` of each proof and assertion, and when it can be forgotten.
    pub(crate) used_ids: HashMap<String, i64>,
    /// The time and user of each request in the last minute.
    pub(crate) recent: VecDeque<(i64, String)>,
    pub(crate) journal: Journal,
    pub(crate) faults: Faults,
    refresh_tokens: VecDeque<(String, Arc<Ask>)>,
    transactions: BTreeMap<u64, Transaction>,
    /// From a transaction's id, and from its consent's, to its place in `transactions`.
    handles: HashMap<String, u64>,
    added: u64,
    swept: (i64, u64),
}

impl Records {
    pub(crate) fn add(&mut self, transaction: Transaction) {
        self.added += 1;
        self.handles
            .extend([&transaction.id, &transaction.consent_id].map(|id| (id.clone(), self.added)));
        self.transactions.insert(self.added, transaction);
    }

    pub(crate) fn by_id(&mut self, id: &str) -> Option<&mut Transaction> {
        self.by_handle(id)
            .filter(|transaction| transaction.id == id)
    }

    pub(crate) fn by_consent(&mut self, id: &str) -> Option<&mut Transaction> {
        self.by_handle(id)
            .filter(|transaction| transaction.consent_id == id)
    }

    /// Oldest first.
    pub(crate) fn transactions(&self) -> impl DoubleEndedIterator<Item = &Transaction> {
        self.transactions.values()
    }

    pub(crate) fn devices_of<'a>(&'a self, user_id: &'a str) -> impl Iterator<Item = &'a Device> {
        self.devices
            .values()
            .filter(move |device| device.user_id == user_id)
    }

    pub(crate) fn pushes(&self, user_id: &str) -> Vec<Value> {
        let theirs = self
            .transactions()
            .filter(|transaction| transaction.ask.user_id == user_id);
        theirs
            .flat_map(|transaction| &transaction.pushes)
            .filter_map(|(_, push)| push.parse().ok())
            .collect()
    }

    pub(crate) fn add_refresh_token(&mut self, token: String, ask: Arc<Ask>) {
        if self.refresh_tokens.len() == REFRESH_TOKEN_LIMIT {
            self.refresh_tokens.pop_front();
        }
        self.refresh_tokens.push_back((token, ask));
    }

    pub(crate) fn by_refresh_token(&self, token: &str) -> Option<Arc<Ask>> {
        self.refresh_tokens
            .iter()
            .rev()
            .find(|(known, _)| known == token)
            .map(|(_, ask)| ask.clone())
    }

    /// Forgets what is over, at most once a second or once in 500 requests.
    pub(crate) fn sweep(&mut self, now: i64) {
        if self.swept.0 == now && self.added < self.swept.1 + 500 {
            return;
        }
        self.swept = (now, self.added);
        self.tickets.retain(|_, ticket| ticket.expires_at > now);
        self.used_ids.retain(|_, until| *until > now);
        self.recent
            .retain(|(time, _)| (now - 59..=now).contains(time));
        self.streams.retain(|_, streams| {
            streams.retain(|stream| !stream.is_closed());
            !streams.is_empty()
        });
        // A rejection that its application has not polled for yet is not finished.
        let finished = |transaction: &Transaction| {
            transaction.stage == Stage::Redeemed || now >= transaction.expires_at
        };
        let mut surplus = self
            .transactions()
            .filter(|it| finished(it))
            .count()
            .saturating_sub(FINISHED_LIMIT);
        self.transactions.retain(|_, transaction| {
            let forget = finished(transaction)
                && (surplus > 0 || now >= transaction.expires_at + KEPT_AFTER_EXPIRY);
            if forget {
                surplus = surplus.saturating_sub(1);
                self.handles.remove(&transaction.id);
                self.handles.remove(&transaction.consent_id);
            }
            !forget
        });
    }

    fn by_handle(&mut self, handle: &str) -> Option<&mut Transaction> {
        self.transactions.get_mut(self.handles.get(handle)?)
    }
}
