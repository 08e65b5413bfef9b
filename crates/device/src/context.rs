//! What every part of a device works with: the home and its keys, the client, and the clock.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Instant;

use assent_direct::Relay;
use assent_guardian::Client;
use assent_net::{Http, Secret, Trust};
use futures_util::FutureExt;
use parking_lot::Mutex;
use serde::Serialize;
use tempfile::TempDir;
use tokio::sync::watch;

use crate::activity::Activity;
use crate::delivery::native::NativePush;
use crate::error::{Error, ErrorKind};
use crate::format::account::RelayRecord;
use crate::format::migration;
use crate::home::compaction::compact_if_wasteful;
use crate::home::crypto::Vault;
use crate::home::files::was_reset;
use crate::home::guard::HomeGuard;
use crate::home::header::{FORMAT, Header};
use crate::home::job::{self, Job, Output};
use crate::home::kind::{Lock, LockKind};
use crate::home::lock::keyring::KeyringAccess;
use crate::home::lock::rotation;
use crate::home::lock::unlock::{Credential, unlock};
use crate::home::records::Records;
use crate::home::worker::Worker;
use crate::key_stores::stores::Stores;
use crate::options::Options;

pub(crate) struct Context {
    pub(crate) activity: Activity,
    pub(crate) client: Client,
    pub(crate) options: Options,
    /// Tells an inbox that the accounts or the lock have changed.
    pub(crate) changes: watch::Sender<()>,
    /// Tells a session that something which it shows may have changed.
    pub(crate) revisions: watch::Sender<()>,
    pub(crate) key_stores: Stores,
    /// Tells the accounts that poll that a token has taken its PIN.
    pub(crate) pin_given: watch::Sender<()>,
    pub(crate) native_push: Mutex<Option<NativePush>>,
    /// How and when the owner last proved to be there, until a change of lock or a locking ends it.
    pub(crate) last_proof: Mutex<Option<(ProvedBy, Instant)>>,
    /// The last wrong code, after its request's fingerprint, and when it was typed.
    pub(crate) last_miss: Mutex<Option<(String, Instant)>>,
    /// By the CA that an account trusts beside the usual ones.
    polling_clients: Mutex<HashMap<Option<String>, assent_privacyidea::Client>>,
    /// The same for relays.
    relay_clients: Mutex<HashMap<Option<String>, Http>>,
    pub(crate) keyring: KeyringAccess,
    /// Held while an automatic backup is made, so that they keep their order.
    pub(crate) backing_up: tokio::sync::Mutex<()>,
    worker: Worker,
    /// The folder of a throwaway home. It comes after the worker, so it is deleted once the database is closed.
    _throwaway: Option<TempDir>,
    /// Every key that the device has in memory. Work that is under way holds it until it ends.
    vault: tokio::sync::Mutex<Option<Arc<Vault>>>,
}

/// The state of a device's home.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Status {
    /// How its key is kept, or `None` if there is no home yet.
    pub lock: Option<LockKind>,
    /// Whether it waits to be unlocked.
    pub locked: bool,
}

#[derive(Clone, Copy)]
pub(crate) enum ProvedBy {
    Unlocking,
    Check,
}

impl Context {
    pub(crate) fn new(home: PathBuf, options: Options) -> Self {
        Self {
            activity: Activity::default(),
            revisions: watch::Sender::new(()),
            client: Client::new(options.trust.clone(), options.clock.clone()),
            keyring: KeyringAccess {
                keyring: options.keyring.clone(),
                patience: options.keyring_patience,
            },
            key_stores: Stores::new(&options),
            pin_given: watch::Sender::new(()),
            native_push: Mutex::new(options.native_push.clone()),
            options,
            changes: watch::Sender::new(()),
            last_proof: Mutex::default(),
            last_miss: Mutex::default(),
            polling_clients: Mutex::default(),
            relay_clients: Mutex::default(),
            backing_up: Default::default(),
            worker: Worker::new(home),
            _throwaway: None,
            vault: Default::default(),
        }
    }

    pub(crate) fn throwaway(options: Options) -> Result<Self, Error> {
        let folder = tempfile::Builder::new()
            .prefix("assent-practice-")
            .tempdir()
            .map_err(|error| {
                let message = format!("No temporary folder could be made: {error}. Check TMPDIR.");
                Error::new(ErrorKind::HomeUnwritable, message)
            })?;
        let context = Self::new(folder.path().into(), options);
        Ok(Self {
            _throwaway: Some(folder),
            ..context
        })
    }

    pub(crate) fn home(&self) -> &Path {
        self.worker.home()
    }

    pub(crate) fn now(&self) -> i64 {
        self.options.clock.now()
    }

    pub(crate) fn native_push(&self) -> Option<NativePush> {
        self.native_push.lock().clone()
    }

    /// The client for a polled account, which alone trusts that account's CA.
    pub(crate) fn polling_client(
        &self,
        ca: Option<&str>,
    ) -> Result<assent_privacyidea::Client, Error> {
        let (mut clients, key) = (self.polling_clients.lock(), ca.map(String::from));
        if let Some(client) = clients.get(&key) {
            return Ok(client.clone());
        }
        let clock = self.options.clock.clone();
        let client = assent_privacyidea::Client::new(self.trust(ca)?, move || clock.now());
        clients.insert(key, client.clone());
        Ok(client)
    }

    pub(crate) fn relay(&self, relay: &RelayRecord, token: Option<Secret>) -> Result<Relay, Error> {
        let http = Http::new(self.trust(relay.ca.as_deref())?);
        let mut clients = self.relay_clients.lock();
        Ok(Relay {
            http: clients.entry(relay.ca.clone()).or_insert(http).clone(),
            url: relay.url.clone(),
            token,
        })
    }

    fn trust(&self, ca: Option<&str>) -> Result<Trust, Error> {
        Ok(match ca {
            Some(pem) => self.options.trust.clone().with_ca(pem)?,
            None => self.options.trust.clone(),
        })
    }

    pub(crate) async fn status(&self) -> Result<Status, Error> {
        let Some(header) = Header::read_aside(self.home()).await? else {
            return Ok(Status {
                lock: None,
                locked: false,
            });
        };
        let is_open = self
            .vault
            .lock()
            .await
            .as_ref()
            .is_some_and(|vault| header.is_opened_by(vault));
        let lock = header.lock_kind();
        Ok(Status {
            lock: Some(lock),
            locked: lock.needs_a_person() && !is_open,
        })
    }

    /// Reads the home. If there is none yet, it gives the default and makes none.
    pub(crate) fn view<T: Default + Send + 'static>(
        &self,
        job: impl FnOnce(&Records<'_>) -> Result<T, Error> + Send + 'static,
    ) -> impl Future<Output = Result<T, Error>> {
        self.update(|records| job(records))
    }

    /// Changes the home. If there is none yet, it gives the default and makes none.
    pub(crate) fn update<T: Default + Send + 'static>(
        &self,
        job: impl FnOnce(&mut Records<'_>) -> Result<T, Error> + Send + 'static,
    ) -> impl Future<Output = Result<T, Error>> {
        self.run_if_there_is_a_home(job::of(job))
            .map(|ran| ran?.map_or_else(|| Ok(T::default()), Output::into_value))
    }

    async fn run_if_there_is_a_home(&self, job: Job) -> Result<Option<Output>, Error> {
        match self.vault().await? {
            Some(vault) => self.run(vault, job).await.map(Some),
            None => Ok(None),
        }
    }

    /// Changes the home, which is made first if there is none.
    pub(crate) async fn update_or_create<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Records<'_>) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.update_with(self.vault_or_create().await?, job).await
    }

    /// Changes the home with keys that were fetched earlier, even if it has locked since. If its lock
    /// has changed, they open nothing, and the new ones are fetched.
    pub(crate) fn update_with<T: Send + 'static>(
        &self,
        vault: Arc<Vault>,
        job: impl FnOnce(&mut Records<'_>) -> Result<T, Error> + Send + 'static,
    ) -> impl Future<Output = Result<T, Error>> {
        self.run(vault, job::of(job)).map(|ran| ran?.into_value())
    }

    async fn run(&self, mut vault: Arc<Vault>, mut job: Job) -> Result<Output, Error> {
        loop {
            let used = vault.clone();
            let tried = self.worker.run(move |guard| match guard.records(&used)? {
                Some(mut records) => job(&mut records).map(Ok),
                None => Ok(Err(job)),
            });
            job = match tried.await? {
                Ok(value) => return Ok(value),
                Err(not_run) => not_run,
            };
            if self
                .vault
                .lock()
                .await
                .take_if(|current| Arc::ptr_eq(current, &vault))
                .is_some()
            {
                self.changes.send_replace(());
            }
            vault = self.vault().await?.ok_or_else(was_reset)?;
        }
    }

    /// The home's keys, which are fetched if that takes no person. `None` if there is no home.
    pub(crate) async fn vault(&self) -> Result<Option<Arc<Vault>>, Error> {
        let mut vault = self.vault.lock().await;
        if vault.is_none() {
            *vault = self.open(Credential::Nothing).await?;
        }
        Ok(vault.clone())
    }

    pub(crate) async fn vault_or_create(&self) -> Result<Arc<Vault>, Error> {
        if self.vault().await?.is_none() {
            self.create(self.options.first_lock.clone()).await?;
        }
        self.vault().await?.ok_or_else(was_reset)
    }

    pub(crate) async fn unlock(&self, credential: Credential) -> Result<(), Error> {
        let vault = self.open(credential).await?;
        self.set_vault(vault).await;
        Ok(())
    }

    /// Once the activity is paused: waits for what is under way, and lets go of all that is held.
    pub(crate) async fn release(&self) {
        self.activity.until_quiet().await;
        {
            // A resume takes this lock too, so it can't come between the look and the change.
            let mut clients = self.polling_clients.lock();
            if !self.activity.is_paused() {
                return;
            }
            self.worker.set_paused(true);
            self.client.disconnect();
            clients.clear();
            self.relay_clients
                .lock()
                .values()
                .for_each(Http::disconnect);
        }
        self.worker.let_go().await;
    }

    pub(crate) fn resume(&self) {
        let _clients = self.polling_clients.lock();
        self.worker.set_paused(false);
        self.activity.set_paused(false);
    }

    /// The one place where keys are wiped.
    pub(crate) async fn lock(&self) {
        *self.last_proof.lock() = None;
        self.key_stores.pins.forget();
        self.set_vault(None).await;
    }

    /// Makes the home, or opens the one that another process has just made.
    pub(crate) async fn create(&self, lock: Lock) -> Result<(), Error> {
        match (
            rotation::create(&self.worker, &self.keyring, lock.clone()).await?,
            lock,
        ) {
            (Some(vault), _) => self.set_vault(Some(vault)).await,
            (None, Lock::Passphrase(passphrase)) => {
                self.unlock(Credential::Passphrase(passphrase)).await?
            }
            (None, _) => {}
        }
        Ok(())
    }

    /// The caller has checked that the owner asks for this.
    pub(crate) async fn rotate(&self, lock: Lock) -> Result<(), Error> {
        // Another process may have changed the lock since the keys were fetched.
        self.view(|_| Ok(())).await?;
        let mut vault = self.vault.lock().await;
        let old = vault.clone().ok_or_else(|| {
            Error::new(
                ErrorKind::Locked,
                "The home has just locked. Unlock it, and try again.",
            )
        })?;
        *vault = Some(rotation::change(&self.worker, &self.keyring, old, lock).await?);
        self.changes.send_replace(());
        Ok(())
    }

    /// A failure costs only room, and is logged.
    pub(crate) async fn compact(&self) {
        let Ok(Some(vault)) = self.vault().await else {
            return;
        };
        let compact = move |guard: HomeGuard| compact_if_wasteful(guard.with_header()?, &vault);
        if let Err(error) = self.worker.run_alone(compact).await {
            tracing::warn!("The home takes more room than it needs. {error}");
        }
    }

    pub(crate) async fn reset(&self) -> Result<(), Error> {
        rotation::reset(&self.worker, &self.keyring).await?;
        self.lock().await;
        Ok(())
    }

    /// Fetches the keys, and brings the home up to date.
    async fn open(&self, credential: Credential) -> Result<Option<Arc<Vault>>, Error> {
        let keyring = &self.keyring;
        let Some((vault, header)) = unlock(&self.worker, keyring, credential).await? else {
            return Ok(None);
        };
        let vault = Arc::new(vault);
        if header.format < FORMAT {
            let old = vault.clone();
            self.worker
                .run_alone(move |guard| migration::migrate(guard, &old))
                .await?;
        }
        rotation::forget_retired_entry(&self.worker, keyring, &header, false).await;
        Ok(Some(vault))
    }

    async fn set_vault(&self, vault: Option<Arc<Vault>>) {
        *self.vault.lock().await = vault;
        self.changes.send_replace(());
    }
}
