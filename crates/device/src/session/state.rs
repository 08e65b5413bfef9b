//! What a session remembers, and the snapshot that is made from it.

use std::sync::Arc;

use assent_guardian::Link;

use crate::accounts::account::Account;
use crate::accounts::manage;
use crate::accounts::trash::Trashed;
#[cfg(feature = "backup")]
use crate::backup::{AutomaticBackup, Import};
use crate::device::Device;
use crate::error::{Error, ErrorKind};
use crate::history::query::Index;
use crate::home::kind::LockKind;
use crate::home::preferences::Preferences;
use crate::ids::OfferId;
use crate::inbox::Inbox;
use crate::inbox::event::Reach;
use crate::requests::request::Request;
use crate::session::offer::{Offer, RecoveryCode};
use crate::session::pending::{Circumstances, Pending};
use crate::session::snapshot::{ClosedRequest, Listed, Snapshot, Stage};
use crate::settings::Settings;

const CLOSED_TOLD: usize = 20;

#[derive(Default)]
pub(super) struct State {
    pub(super) home: Home,
    pub(super) preferences: Preferences,
    /// The link waits here while the person is asked, because it holds a secret.
    pub(super) offer: Option<(Offer, Option<Link>)>,
    /// So do the files of an import.
    #[cfg(feature = "backup")]
    pub(super) import: Option<(OfferId, Import)>,
    pub(super) recovery_codes: Vec<RecoveryCode>,
    pub(super) last_id: OfferId,
    pub(super) history: Option<Arc<Index>>,
    /// When the person last did something. It goes by the wall clock, so that sleep counts as idle.
    pub(super) active_at: i64,
    pub(super) is_closed: bool,
}

/// The home as it was last read.
#[derive(Default)]
pub(super) struct Home {
    pub(super) stage: Stage,
    pub(super) lock: Option<LockKind>,
    pub(super) trouble: Option<Error>,
    accounts: Vec<Account>,
    trash: Vec<Trashed>,
    #[cfg(feature = "backup")]
    automatic_backup: Option<AutomaticBackup>,
    settings: Settings,
}

impl State {
    pub(super) fn set_home(&mut self, home: Home, now: i64) {
        if home.stage != Stage::Ready {
            self.history = None;
        } else if self.home.stage != Stage::Ready {
            self.active_at = now;
        }
        self.home = home;
    }

    /// Forgets all that a lock must hide.
    pub(super) fn lock(&mut self) {
        self.offer = None;
        #[cfg(feature = "backup")]
        self.import.take();
        self.history = None;
        if self.can_lock() {
            self.home = Home::locked(self.home.lock);
        }
    }

    /// A clock that was set back counts too, or it would keep the home open for as long.
    pub(super) fn is_due_to_lock(&self, now: i64) -> bool {
        let has_passed =
            |minutes: u32| now.abs_diff(self.active_at) >= 60 * u64::from(minutes.max(1));
        self.can_lock()
            && self
                .home
                .settings
                .lock_after_minutes
                .is_some_and(has_passed)
    }

    pub(super) fn snapshot(&self, device: &Device, inbox: &Inbox) -> Snapshot {
        let (home, reach, waiting) = (&self.home, inbox.reach(), inbox.pending());
        let has_a_channel = device.context.native_push().is_some() || !reach.is_empty();
        let mut snapshot = Snapshot {
            stage: home.stage,
            lock: home.lock,
            trouble: home.trouble.clone(),
            is_paused: device.context.activity.is_paused(),
            listening: has_a_channel && !reach.values().any(|reach| *reach == Reach::Locked),
            settings: home.settings.clone(),
            preferences: self.preferences.clone(),
            offer: self.offer.as_ref().map(|(offer, _)| offer.clone()),
            #[cfg(feature = "backup")]
            import: self.import.as_ref().map(|(id, _)| *id),
            ..Snapshot::default()
        };
        if home.stage == Stage::Locked {
            // The inbox learns of a lock a moment after the session does.
            snapshot.withheld = inbox.withheld() + waiting.len();
            return snapshot;
        }
        snapshot.recovery_codes.clone_from(&self.recovery_codes);
        if home.stage != Stage::Ready {
            return snapshot;
        }
        let bursts = inbox.bursts();
        let listed = |account: &Account| Listed {
            reach: reach.get(&account.id).cloned(),
            lacks_pin: device.lacks_pin(account),
            account: account.clone(),
        };
        let closed = |request: &Request| ClosedRequest {
            id: request.request_id(),
            why: request.closed(),
        };
        snapshot.trash.clone_from(&home.trash);
        #[cfg(feature = "backup")]
        snapshot.automatic_backup.clone_from(&home.automatic_backup);
        snapshot.accounts = home.accounts.iter().map(listed).collect();
        snapshot.pending = waiting
            .iter()
            .map(|request| self.pending(device, request, &bursts))
            .collect();
        snapshot.closed = inbox
            .closed()
            .iter()
            .take(CLOSED_TOLD)
            .map(closed)
            .collect();
        snapshot.bursts = bursts.iter().map(|id| id.as_str().into()).collect();
        snapshot
    }

    pub(super) fn pending(&self, device: &Device, request: &Request, bursts: &[String]) -> Pending {
        let account = &request.review().account;
        let circumstances = Circumstances {
            lacks_pin: device.lacks_pin(account),
            is_in_a_burst: bursts.contains(&account.id),
            has_a_passphrase: self.home.lock == Some(LockKind::Passphrase),
            confirms_each_approval: self.home.settings.confirm_each_approval,
        };
        Pending::of(request, circumstances)
    }

    fn can_lock(&self) -> bool {
        self.home.stage == Stage::Ready && self.home.lock.is_some_and(LockKind::needs_a_person)
    }
}

impl Home {
    pub(super) async fn read(device: &Device) -> Result<Self, Error> {
        let lock = device.status().await?.lock;
        let read = async {
            let listed = device
                .context
                .activity
                .run(manage::list_with_trash(&device.context));
            let ((accounts, trash), settings) = tokio::try_join!(listed, device.settings())?;
            Ok::<_, Error>(Self {
                stage: Stage::Ready,
                lock,
                trouble: device.preferences_problem(),
                accounts,
                trash,
                #[cfg(feature = "backup")]
                automatic_backup: device.automatic_backup().await?,
                settings,
            })
        };
        match read.await {
            Err(error)
                if error.kind() == ErrorKind::Locked
                    && lock.is_some_and(LockKind::needs_a_person) =>
            {
                Ok(Self::locked(lock))
            }
            other => other,
        }
    }

    pub(super) fn failed(error: Error) -> Self {
        Self {
            stage: Stage::Failed,
            trouble: Some(error),
            ..Self::default()
        }
    }

    fn locked(lock: Option<LockKind>) -> Self {
        Self {
            stage: Stage::Locked,
            lock,
            ..Self::default()
        }
    }
}
