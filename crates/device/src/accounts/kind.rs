//! An account and a code by their kinds, with no field that is empty.

use crate::accounts::account::{Account, Channel, Code, CodeKind};
use crate::error::Error;
use crate::key_stores::place::KeyStore;

/// What an account is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum AccountKind<'a> {
    /// It approves requests at Auth0, or at the sandbox.
    #[non_exhaustive]
    Guardian {
        /// The only host that it talks to.
        host: &'a str,
        /// The server's id for the person.
        user_id: &'a str,
        /// How pushes reach it.
        channel: Channel,
        /// Where its key lives.
        key_store: KeyStore,
        /// The kind of its one-time codes, if it makes those too.
        codes: Option<CodeKind>,
    },
    /// It approves logins at privacyIDEA or eduMFA, which it polls.
    #[non_exhaustive]
    Polled {
        /// The only host that it talks to.
        host: &'a str,
        /// The server's serial for it.
        serial: &'a str,
        /// Where its key lives.
        key_store: KeyStore,
    },
    /// It answers the asker that it is paired with.
    #[non_exhaustive]
    Direct {
        /// The relay, which is the only host that it talks to.
        host: &'a str,
        /// Where its key lives.
        key_store: KeyStore,
    },
    /// It only makes one-time codes.
    Codes(CodeKind),
    /// It can only be removed. The error says why, if that is known.
    Unusable(Option<&'a Error>),
}

/// How long a one-time code is good for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Validity<'a> {
    /// Until the clock moves on.
    #[non_exhaustive]
    Timed {
        /// How many seconds it still lasts.
        expires_in: u32,
        /// How many seconds each code lasts.
        period: u32,
        /// The code that follows it.
        next: &'a str,
    },
    /// Until it is used.
    #[non_exhaustive]
    Counted {
        /// The counter that it was made from.
        counter: u64,
    },
}

impl Account {
    /// What it is for.
    pub fn kind(&self) -> AccountKind<'_> {
        if self.problem.is_some() {
            return AccountKind::Unusable(self.problem.as_ref());
        }
        let (Some(host), Some(user_id), Some(channel), Some(key_store)) =
            (&self.host, &self.user_id, self.channel, self.key_store)
        else {
            return match (self.channel, self.code_kind) {
                (None, Some(kind)) => AccountKind::Codes(kind),
                _ => AccountKind::Unusable(None),
            };
        };
        match channel {
            Channel::Poll => AccountKind::Polled {
                host,
                serial: user_id,
                key_store,
            },
            Channel::Relay => AccountKind::Direct { host, key_store },
            _ => AccountKind::Guardian {
                host,
                user_id,
                channel,
                key_store,
                codes: self.code_kind,
            },
        }
    }
}

impl Code {
    /// How long it is good for.
    pub fn validity(&self) -> Validity<'_> {
        match self.counter {
            Some(counter) => Validity::Counted { counter },
            None => Validity::Timed {
                expires_in: self.expires_in,
                period: self.period,
                next: &self.next,
            },
        }
    }
}
