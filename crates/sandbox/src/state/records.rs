//! All that the tenant remembers, and when it forgets.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use serde_json::Value;
use tokio::sync::mpsc;

use crate::state::expiring::Expiring;
use crate::state::faults::Faults;
use crate::state::journal::Journal;
use crate::state::logins::{Code, Login, PushedRequest, Session};
use crate::state::mailbox::Mailbox;
use crate::state::refresh_tokens::RefreshToken;
use crate::state::roles::Roles;
use crate::state::tickets::{PageTicket, Ticket};
use crate::state::transactions::{Ask, Flow, Stage, Transaction};
use crate::state::usage::Usage;
use crate::state::users::Users;

/// A finished request stays so that a late poll gets its real reason, but not for long, nor many.
const KEPT_AFTER_EXPIRY: i64 = 3600;
const FINISHED_LIMIT: usize = 1000;

#[derive(Default)]
pub(crate) struct Records {
    pub(crate) users: Users,
    pub(crate) roles: Roles,
    pub(crate) tickets: HashMap<String, Ticket>,
    pub(crate) page_tickets: Expiring<PageTicket>,
    pub(crate) logins: Expiring<Login>,
    pub(crate) sessions: Expiring<Session>,
    pub(crate) pushed_requests: Expiring<PushedRequest>,
    pub(crate) authorization_codes: Expiring<Code>,
    /// From what a person types at `/activate`, to its transaction.
    pub(crate) user_codes: Expiring<String>,
    pub(crate) refresh_tokens: Expiring<RefreshToken>,
    /// The approved transactions whose tokens the sandbox takes itself.
    pub(crate) due_tokens: Vec<String>,
    pub(crate) opaque_tokens: Expiring<Ask>,
    pub(crate) mailbox: Mailbox,
    /// Open event streams, by push token.
    pub(crate) streams: HashMap<String, Vec<mpsc::Sender<String>>>,
    /// The `jti` of each proof and assertion, and when it can be forgotten.
    pub(crate) used_ids: HashMap<String, i64>,
    pub(crate) usage: Usage,
    pub(crate) journal: Journal,
    pub(crate) faults: Faults,
    transactions: BTreeMap<u64, Transaction>,
    /// From a transaction's id, its consent's and its challenge, to its place in `transactions`.
    handles: HashMap<String, u64>,
    added: u64,
    swept: (i64, u64),
}

impl Records {
    pub(crate) fn new(users: Users, roles: Roles) -> Self {
        Self {
            users,
            roles,
            ..Self::default()
        }
    }

    pub(crate) fn add(&mut self, transaction: Transaction) {
        self.added += 1;
        self.handles.extend(
            transaction
                .handles()
                .map(|handle| (handle.clone(), self.added)),
        );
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

    pub(crate) fn by_challenge(&mut self, challenge: &str) -> Option<&mut Transaction> {
        self.by_handle(challenge)
            .filter(|transaction| transaction.challenge == challenge)
    }

    /// Oldest first.
    pub(crate) fn transactions(&self) -> impl DoubleEndedIterator<Item = &Transaction> {
        self.transactions.values()
    }

    /// Records the user's answer to a pending request.
    pub(crate) fn answer(&mut self, id: &str, is_approved: bool, reason: Option<String>) {
        self.usage.unanswered.remove(id);
        if let Some(transaction) = self.by_id(id) {
            transaction.stage = if is_approved {
                Stage::Approved
            } else {
                Stage::Rejected
            };
            transaction.reason = reason;
            if is_approved && transaction.ask.flow == Flow::Console {
                self.due_tokens.push(id.into());
            }
        }
    }

    /// Spends an approved request, which confirms the device that enrolled for it.
    pub(crate) fn redeem(&mut self, id: &str, now: i64) -> Option<Arc<Ask>> {
        let enrolled = self.by_id(id)?.enrolled_device.clone();
        let has_gone = enrolled
            .as_ref()
            .is_some_and(|it| self.users.device(it).is_none());
        let transaction = self
            .by_id(id)
            .filter(|it| it.stage(now) == Stage::Approved)?;
        if has_gone {
            transaction.cancel("The device that enrolled for it is gone", now);
            return None;
        }
        transaction.stage = Stage::Redeemed;
        let ask = transaction.ask.clone();
        if let Some(device) = enrolled {
            self.users
                .change_device(&device, |device| device.is_confirmed = true);
        }
        Some(ask)
    }

    /// Removes a user, and all that could still lead to a token for them.
    pub(crate) fn remove_user(&mut self, id: &str, now: i64) {
        self.users.remove(id);
        self.tickets.retain(|_, ticket| ticket.user_id != id);
        self.page_tickets.forget(|ticket| ticket.user_id == id);
        self.sessions.forget(|session| session.user_id == id);
        self.logins.forget(|login| login.ask.user_id == id);
        self.authorization_codes
            .forget(|code| code.ask.user_id == id);
        self.refresh_tokens.forget(|token| token.ask.user_id == id);
        self.opaque_tokens.forget(|ask| ask.user_id == id);
        for transaction in self.transactions.values_mut() {
            if transaction.ask.user_id == id {
                transaction.cancel("Its user was deleted", now);
            }
        }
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

    /// Forgets what is over, at most once a second or once in 500 requests.
    pub(crate) fn sweep(&mut self, now: i64) {
        if self.swept.0 == now && self.added < self.swept.1 + 500 {
            return;
        }
        self.swept = (now, self.added);
        self.tickets.retain(|_, ticket| ticket.expires_at > now);
        self.used_ids.retain(|_, until| *until > now);
        self.usage.sweep(now);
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
                for handle in transaction.handles() {
                    self.handles.remove(handle);
                }
            }
            !forget
        });
    }

    fn by_handle(&mut self, handle: &str) -> Option<&mut Transaction> {
        self.transactions.get_mut(self.handles.get(handle)?)
    }
}
