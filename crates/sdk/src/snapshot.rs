//! The whole state at one moment, and the way to follow it.

use std::collections::HashMap;
use std::sync::Arc;

use assent_device::{self as device, Words};
use tokio::sync::{Mutex, watch};

use crate::account::{Account, Reach};
use crate::error::{AssentError, Failure};
use crate::home::{HomeSettings, LockKind};
use crate::request::Request;
use crate::running::in_background;
use crate::secret::Secret;

/// All that an app's screens show. Until the home is ready, it has nothing from inside the home.
#[derive(uniffi::Record)]
pub struct Snapshot {
    /// Whether the home is open.
    pub stage: Stage,
    /// What it takes to open it.
    pub lock: LockKind,
    /// Why the home has failed, or what is wrong with one that works.
    pub trouble: Option<Failure>,
    /// The recovery codes that nobody has said are kept. Show these before all else.
    pub recovery_codes: Vec<RecoveryCode>,
    /// The accounts.
    pub accounts: Vec<Account>,
    /// The accounts that only make codes and were removed in the last 30 days. `restore` brings one back.
    pub trash: Vec<Account>,
    /// Whether requests can reach each account that takes any, by its id.
    pub reach: HashMap<String, Reach>,
    /// The requests that wait, oldest first.
    pub requests: Vec<Request>,
    /// The latest requests that stopped waiting. If the one on screen is here, say why.
    pub closed: Vec<ClosedRequest>,
    /// How many requests wait behind the lock.
    pub withheld: i32,
    /// The person's choices.
    pub settings: HomeSettings,
}

/// Whether the home is open.
#[derive(uniffi::Enum)]
pub enum Stage {
    /// It has not been read yet.
    Loading,
    /// It waits for `unlock`.
    Locked,
    /// It can't be opened, and the snapshot's `trouble` says why.
    Failed,
    /// It is open, or there is none yet.
    Ready,
}

/// A code for signing in without this device. A service gives it once, and Assent never stores it.
#[derive(uniffi::Record)]
pub struct RecoveryCode {
    /// For `dismissRecoveryCode`.
    pub id: i64,
    /// Whose it is.
    pub service: String,
    /// The code.
    pub code: Secret,
}

/// A request that no longer waits.
#[derive(uniffi::Record)]
pub struct ClosedRequest {
    /// The id that it had.
    pub id: String,
    /// What to tell a person who was looking at it.
    pub text: String,
}

/// Follows an approver's snapshots. An app uses `snapshots`, which is built on this.
#[derive(uniffi::Object)]
pub struct Watcher {
    snapshots: Mutex<device::Snapshots>,
    is_stopped: watch::Sender<bool>,
    words: Arc<Words>,
}

#[uniffi::export]
impl Watcher {
    /// Gives a snapshot at once the first time, and later after each change. It gives nothing once the
    /// approver has shut down, or this has been stopped.
    pub async fn next(self: Arc<Self>) -> Result<Option<Snapshot>, AssentError> {
        let (words, mut is_stopped) = (self.words.clone(), self.is_stopped.subscribe());
        let next = in_background(async move {
            let mut snapshots = self.snapshots.lock().await;
            Ok(tokio::select! {
                biased;
                _ = is_stopped.wait_for(|it| *it) => None,
                next = snapshots.next() => next.map(|it| Snapshot::of(it, &self.words)),
            })
        });
        next.await.map_err(|error| AssentError::of(&error, &words))
    }

    /// Ends the snapshots, even while `next` waits.
    pub fn stop(&self) {
        self.is_stopped.send_replace(true);
    }
}

impl Watcher {
    pub(crate) fn new(snapshots: device::Snapshots, words: Arc<Words>) -> Self {
        Self {
            snapshots: snapshots.into(),
            is_stopped: watch::Sender::new(false),
            words,
        }
    }
}

impl Snapshot {
    pub(crate) fn of(now: device::Snapshot, words: &Words) -> Self {
        let reach =
            |it: &device::Listed| Some((it.account.id.clone(), Reach::of(it.reach.clone()?)?));
        let account = |it: device::Listed| Account::of(it.account, words);
        let request = |it| Request::of(it, words);
        let recovery_code = |it: device::RecoveryCode| RecoveryCode {
            id: u32::from(it.id).into(),
            service: it.service,
            code: Secret(it.code),
        };
        let closed = |it: device::ClosedRequest| ClosedRequest {
            id: it.id.to_string(),
            text: words.closed(it.why),
        };
        Self {
            stage: match now.stage {
                device::Stage::Locked => Stage::Locked,
                device::Stage::Failed => Stage::Failed,
                device::Stage::Ready => Stage::Ready,
                _ => Stage::Loading,
            },
            lock: now.lock.into(),
            trouble: now.trouble.map(|it| Failure::of(&it, words)),
            recovery_codes: now.recovery_codes.into_iter().map(recovery_code).collect(),
            reach: now.accounts.iter().filter_map(reach).collect(),
            accounts: now.accounts.into_iter().map(account).collect(),
            requests: now.pending.into_iter().map(request).collect(),
            closed: now.closed.into_iter().map(closed).collect(),
            trash: now
                .trash
                .into_iter()
                .map(|it| Account::of(it.account, words))
                .collect(),
            withheld: now.withheld.try_into().unwrap_or(i32::MAX),
            settings: HomeSettings::of(&now.settings),
        }
    }
}
