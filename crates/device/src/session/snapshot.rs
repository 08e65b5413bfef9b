//! A session's whole state at one moment.

use serde::Serialize;

use crate::accounts::account::Account;
use crate::accounts::trash::Trashed;
#[cfg(feature = "backup")]
use crate::backup::AutomaticBackup;
use crate::error::Error;
use crate::home::kind::LockKind;
use crate::home::preferences::Preferences;
use crate::ids::{AccountId, OfferId, RequestId};
use crate::inbox::event::Reach;
use crate::requests::closed::Closed;
use crate::session::offer::{Offer, RecoveryCode};
use crate::session::pending::Pending;
use crate::settings::Settings;

/// All that an app's screens show. Unless it is [`Stage::Ready`], it has nothing from inside the home.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(rename = "SessionSnapshot"))]
#[non_exhaustive]
pub struct Snapshot {
    /// Whether the home is open.
    pub stage: Stage,
    /// How its key is kept, or `None` if there is no home yet.
    pub lock: Option<LockKind>,
    /// Why it has failed, or what is wrong with one that works.
    pub trouble: Option<Error>,
    /// Whether the session is [paused](crate::Session::pause).
    pub is_paused: bool,
    /// The accounts, in the person's order.
    pub accounts: Vec<Listed>,
    /// The accounts that can still be restored, the latest first.
    pub trash: Vec<Trashed>,
    /// How the automatic backups stand, if they are on.
    #[cfg(feature = "backup")]
    pub automatic_backup: Option<AutomaticBackup>,
    /// The requests that wait, oldest first.
    pub pending: Vec<Pending>,
    /// The latest reviews that stopped waiting, newest first.
    pub closed: Vec<ClosedRequest>,
    /// The accounts that get many requests which nobody approves.
    pub bursts: Vec<AccountId>,
    /// How many requests wait behind the lock.
    pub withheld: usize,
    /// Whether requests can arrive. A home that has been locked since the start has not given up its
    /// push tokens yet, and one that is locked can't poll.
    pub listening: bool,
    /// The person's choices.
    pub settings: Settings,
    /// The language and the text size, which are known even while the home is locked.
    pub preferences: Preferences,
    /// The link that waits for a yes.
    pub offer: Option<Offer>,
    /// Names the files that wait to be imported. It changes whenever they do.
    pub import: Option<OfferId>,
    /// The recovery codes that nobody has said are kept. Show these before all else.
    pub recovery_codes: Vec<RecoveryCode>,
}

/// Whether a session's home is open.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Stage {
    /// It has not been read yet.
    #[default]
    Loading,
    /// It waits for [`Session::unlock`](crate::Session::unlock).
    Locked,
    /// It can't be opened.
    Failed,
    /// It is open, or there is none yet.
    Ready,
}

/// An account, and how it stands now.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Listed {
    /// The account.
    pub account: Account,
    /// Whether requests can reach it, if it takes any here.
    pub reach: Option<Reach>,
    /// Whether its key is on a token whose PIN has not been given since the last unlock.
    pub lacks_pin: bool,
}

/// A review that no longer waits.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct ClosedRequest {
    /// The id that it had.
    pub id: RequestId,
    /// What to tell a person who was looking at it.
    pub why: Closed,
}
