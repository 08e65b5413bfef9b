use std::collections::HashMap;
use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError};

use assent_guardian::{Client, Clock, DeviceKey, Trust};
use serde::Serialize;
use tokio::sync::{Mutex, watch};

use crate::account::Guardian;
use crate::home::{self, Given, Header, Shelf, Store, SystemKeyring, Vault};
use crate::{Biometrics, Error, ErrorKind, Keyring, Lock, LockKind, NativePush, Secret, biometrics};

/// A device with its accounts in one home folder. Clones are the same device.
///
/// Any number of processes may use one home at once. The home is made when it is first written,
/// and unlocked when it is first read, unless that takes a person.
#[derive(Clone)]
pub struct Device(pub(crate) Arc<Inner>);

pub(crate) struct Inner {
    pub(crate) client: Client,
    pub(crate) options: Options,
    /// Tells an inbox that the accounts or the lock have changed.
    pub(crate) changes: watch::Sender<()>,
    pub(crate) native_push: std::sync::Mutex<Option<NativePush>>,
    store: Store,
    vault: Mutex<Option<Arc<Vault>>>,
    /// Reading an RSA key costs as much as signing with it, so keys stay read until the home locks.
    keys: std::sync::Mutex<HashMap<Secret, Arc<DeviceKey>>>,
}

/// What a device takes from its surroundings.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// Whose certificates to trust.
    pub trust: Trust,
    /// The local clock.
    pub clock: Clock,
    /// Where [`Lock::Keyring`] keeps the home's key. The default is the system's.
    pub keyring: Arc<dyn Keyring>,
    /// What [`Lock::Biometrics`] asks. The default is nothing, so that such a home stays locked.
    pub biometrics: Option<Arc<dyn Biometrics>>,
    /// Firebase client settings to set FCM up with, if an account needs it and it is not set up.
    /// The default is the text that `ASSENT_FIREBASE_CONFIG` held when Assent was built.
    pub firebase: Option<String>,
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

impl Default for Options {
    fn default() -> Self {
        Self {
            trust: Trust::default(),
            clock: Clock::default(),
            keyring: Arc::new(SystemKeyring),
            biometrics: None,
            firebase: option_env!("ASSENT_FIREBASE_CONFIG").filter(|text| !text.is_empty()).map(Into::into),
        }
    }
}

impl Device {
    /// Touches nothing yet.
    pub fn new(home: impl Into<PathBuf>, options: Options) -> Self {
        Self(Arc::new(Inner {
            client: Client::new(options.trust.clone(), options.clock.clone()),
            options,
            changes: watch::Sender::new(()),
            native_push: Default::default(),
            store: Store::new(home.into()),
            vault: Mutex::new(None),
            keys: Default::default(),
        }))
    }

    /// The home folder.
    pub fn home(&self) -> &Path {
        self.0.store.home()
    }

    /// Whether there is a home, and whether it must be unlocked.
    pub async fn status(&self) -> Result<Status, Error> {
        let lock = self.header().await?.map(|header| header.lock_kind());
        Ok(Status {
            lock,
            locked: lock.is_some_and(LockKind::needs_a_person) && self.0.vault.lock().await.is_none(),
        })
    }

    /// Unlocks a home that has a passphrase. A wrong one fails even if the home is unlocked.
    pub async fn unlock(&self, passphrase: Secret) -> Result<(), Error> {
        self.unlock_with(Given::Passphrase(passphrase)).await
    }

    /// Unlocks a home that has [`Lock::Biometrics`], if they agree.
    pub async fn unlock_with_biometrics(&self) -> Result<(), Error> {
        self.unlock_with(Given::Biometrics(self.verify().await?)).await
    }

    /// Demands what unlocking would: this passphrase, a biometric check, or nothing.
    pub async fn check_owner(&self, passphrase: Option<Secret>) -> Result<(), Error> {
        let Some(header) = self.header().await? else { return Ok(()) };
        match header.lock_kind() {
            LockKind::Passphrase => home::check_passphrase(self.home(), header, passphrase).await.map(drop),
            LockKind::Biometrics => self.verify().await.map(drop),
            LockKind::Keyring | LockKind::File => Ok(()),
        }
    }

    /// Wipes the home's keys from memory. Unless it needs a person, the next use fetches them again.
    pub async fn lock(&self) {
        self.set_vault(None).await;
    }

    /// Changes how the home's key is kept, or makes the home if there is none.
    pub async fn set_lock(&self, lock: Lock) -> Result<LockKind, Error> {
        let current = self.vault().await?;
        if matches!(lock, Lock::Biometrics) {
            // Or a device that can't ask would be locked for good.
            self.verify().await?;
        }
        match home::set_lock(&self.0.store, &self.0.options.keyring, current, lock.clone()).await? {
            Some(vault) => self.set_vault(Some(vault)).await,
            // Another process has just made the home, most likely with the same passphrase.
            None => match lock {
                Lock::Passphrase(passphrase) => self.unlock(passphrase).await?,
                _ => self.lock().await,
            },
        }
        self.status().await?.lock.ok_or_else(|| Error::other("the home vanished"))
    }

    /// Destroys every account, all history and the lock. It works on a locked or damaged home, and
    /// tells no server.
    pub async fn reset(&self) -> Result<(), Error> {
        home::reset(&self.0.store, &self.0.options.keyring).await?;
        self.lock().await;
        Ok(())
    }

    pub(crate) fn key(&self, guardian: &Guardian) -> Result<Arc<DeviceKey>, Error> {
        let mut keys = self.0.keys.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(key) = keys.get(&guardian.key) {
            return Ok(key.clone());
        }
        let key = Arc::new(guardian.key()?);
        keys.insert(guardian.key.clone(), key.clone());
        Ok(key)
    }

    pub(crate) fn forget_keys(&self) {
        self.0.keys.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    pub(crate) fn now(&self) -> i64 {
        self.0.options.clock.now()
    }

    /// Runs a job on the home. If there is no home yet, it gives the default and makes none.
    pub(crate) async fn read<T: Default + Send + 'static>(
        &self,
        job: impl FnOnce(&mut Shelf<'_>) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let Some(vault) = self.vault().await? else { return Ok(T::default()) };
        self.with_vault(vault, job).await
    }

    /// Runs a job with keys that were fetched earlier, even if the home has locked since.
    pub(crate) async fn with_vault<T: Send + 'static>(
        &self,
        vault: Arc<Vault>,
        job: impl FnOnce(&mut Shelf<'_>) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.0.store.run(move |lease| job(&mut Shelf::new(lease, &vault)?)).await
    }

    /// The keys of the home, which is made first if there is none.
    pub(crate) async fn open_vault(&self) -> Result<Arc<Vault>, Error> {
        if self.vault().await?.is_none() {
            self.set_lock(Lock::Automatic).await?;
        }
        let vault = self.vault().await?;
        vault.ok_or_else(|| Error::new(ErrorKind::Locked, "The home was reset while in use. Try again."))
    }

    /// Runs a job on the home, which is made first if there is none.
    pub(crate) async fn write<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Shelf<'_>) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.with_vault(self.open_vault().await?, job).await
    }

    async fn header(&self) -> Result<Option<Header>, Error> {
        Header::read_aside(self.home()).await
    }

    async fn verify(&self) -> Result<biometrics::Verified, Error> {
        biometrics::verify(self.0.options.biometrics.clone()).await
    }

    async fn unlock_with(&self, given: Given) -> Result<(), Error> {
        let vault = home::unlock(&self.0.store, &self.0.options.keyring, given).await?;
        self.set_vault(vault.map(Arc::new)).await;
        Ok(())
    }

    async fn vault(&self) -> Result<Option<Arc<Vault>>, Error> {
        let mut vault = self.0.vault.lock().await;
        if vault.is_none() {
            *vault =
                home::unlock(&self.0.store, &self.0.options.keyring, Given::Nothing).await?.map(Arc::new);
        }
        Ok(vault.clone())
    }

    async fn set_vault(&self, vault: Option<Arc<Vault>>) {
        *self.0.vault.lock().await = vault;
        self.forget_keys();
        self.0.changes.send_replace(());
    }
}

impl fmt::Debug for Device {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Device").field(&self.home()).finish()
    }
}
