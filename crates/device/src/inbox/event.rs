use serde::Serialize;

use crate::error::Error;
use crate::requests::request::Request;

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
    /// They can't, because the server says that it no longer knows this device.
    Forgotten(String),
    /// The account polls, which it can't while the home is locked.
    Locked,
    /// The account polls, which it can't until [its token has its PIN](crate::Device::give_pin).
    NeedsPin(String),
}
