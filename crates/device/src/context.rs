//! What every part of a device works with: the home, its keys, the client and the clock.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, PoisonError};

use assent_guardian::{Client, DeviceKey, Secret};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::Serialize;
use tokio::sync::{Mutex, watch};
use zeroize::Zeroizing;

use crate::delivery::native::NativePush;
use crate::error::{Error, ErrorKind};
use crate::home::crypto::Vault;
use crate::home::header::Header;
use crate::home::kind::LockKind;
use crate::home::lock;
use crate::home::lock::{Credential, Lock, biometrics};
use crate::home::records::Records;
use crate::home::worker::Worker;
use crate::options::Options;

pub(crate) struct Context {
    pub(crate) client: Client,
    pub(crate) options: Options,
    /// Tells an inbox that the accounts or the lock have changed.
    pub(crate) changes: watch::Sender<()>,
    pub(crate) native_push: std::sync::Mutex<Option<NativePush>>,
    worker: Worker,
    vault: Mutex<Option<Arc<Vault>>>,
    /// Reading an RSA key costs as much as signing with it, so keys stay read until the home locks.
    keys: std::sync::Mutex<HashMap<Secret, Arc<DeviceKey>>>,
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

impl Context {
    pub(crate) fn new(home: PathBuf, options: Options) -> Self {
        Self {
            client: Client::new(options.trust.clone(), options.clock.clone()),
            options,
            changes: watch::Sender::new(()),
            native_push: Default::default(),
            worker: Worker::new(home),
            vault: Mutex::new(None),
            keys: Default::default(),
        }
    }

    pub(crate) fn home(&self) -> &Path {
        self.worker.home()
    }

    pub(crate) async fn status(&self) -> Result<Status, Error> {
        let lock = self.header().await?.map(|header| header.lock_kind());
        Ok(Status {
            lock,
            locked: lock.is_some_and(LockKind::needs_a_person) && self.vault.lock().await.is_none(),
        })
    }

    pub(crate) async fn unlock(&self, passphrase: Secret) -> Result<(), Error> {
        self.unlock_with(Credential::Passphrase(passphrase)).await
    }

    pub(crate) async fn unlock_with_biometrics(&self) -> Result<(), Error> {
        self.unlock_with(Credential::Biometrics(self.verify().await?)).await
    }

    pub(crate) async fn check_owner(&self, passphrase: Option<Secret>) -> Result<(), Error> {
        let Some(header) = self.header().await? else { return Ok(()) };
        match header.lock_kind() {
            LockKind::Passphrase => lock::check_passphrase(self.home(), header, passphrase).await.map(drop),
            LockKind::Biometrics => self.verify().await.map(drop),
            LockKind::Keyring | LockKind::File => Ok(()),
        }
    }

    pub(crate) async fn lock(&self) {
        self.set_vault(None).await;
    }

    pub(crate) async fn set_lock(&self, lock: Lock) -> Result<LockKind, Error> {
        let current = self.vault().await?;
        if matches!(lock, Lock::Biometrics) {
            // Or a device that can't ask would be locked for good.
            self.verify().await?;
        }
        match lock::set_lock(&self.worker, &self.options.keyring, current, lock.clone()).await? {
            Some(vault) => self.set_vault(Some(vault)).await,
            // Another process has just made the home, most likely with the same passphrase.
            None => match lock {
                Lock::Passphrase(passphrase) => self.unlock(passphrase).await?,
                _ => self.lock().await,
            },
        }
        self.status().await?.lock.ok_or_else(|| Error::other("the home vanished"))
    }

    pub(crate) async fn reset(&self) -> Result<(), Error> {
        lock::reset(&self.worker, &self.options.keyring).await?;
        self.lock().await;
        Ok(())
    }

    pub(crate) fn key(&self, pkcs8: &Secret) -> Result<Arc<DeviceKey>, Error> {
        let mut keys = self.keys.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(key) = keys.get(pkcs8) {
            return Ok(key.clone());
        }
        let der = Zeroizing::new(BASE64.decode(pkcs8.expose()).map_err(Error::other)?);
        let key = Arc::new(DeviceKey::from_pkcs8(&der)?);
        keys.insert(pkcs8.clone(), key.clone());
        Ok(key)
    }

    pub(crate) fn forget_keys(&self) {
        self.keys.lock().unwrap_or_else(PoisonError::into_inner).clear();
    }

    pub(crate) fn now(&self) -> i64 {
        self.options.clock.now()
    }

    /// Runs a job on the home. If there is no home yet, it gives the default and makes none.
    pub(crate) async fn update<T: Default + Send + 'static>(
        &self,
        job: impl FnOnce(&mut Records<'_>) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let Some(vault) = self.vault().await? else { return Ok(T::default()) };
        self.with_vault(vault, job).await
    }

    /// Runs a job with keys that were fetched earlier, even if the home has locked since.
    pub(crate) async fn with_vault<T: Send + 'static>(
        &self,
        vault: Arc<Vault>,
        job: impl FnOnce(&mut Records<'_>) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.worker.run(move |guard| job(&mut Records::new(guard, &vault)?)).await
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
    pub(crate) async fn update_or_create<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Records<'_>) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        self.with_vault(self.open_vault().await?, job).await
    }

    async fn header(&self) -> Result<Option<Header>, Error> {
        Header::read_aside(self.home()).await
    }

    async fn verify(&self) -> Result<biometrics::Verified, Error> {
        biometrics::verify(self.options.biometrics.clone()).await
    }

    async fn unlock_with(&self, credential: Credential) -> Result<(), Error> {
        let vault = lock::unlock(&self.worker, &self.options.keyring, credential).await?;
        self.set_vault(vault.map(Arc::new)).await;
        Ok(())
    }

    async fn vault(&self) -> Result<Option<Arc<Vault>>, Error> {
        let mut vault = self.vault.lock().await;
        if vault.is_none() {
            *vault =
                lock::unlock(&self.worker, &self.options.keyring, Credential::Nothing).await?.map(Arc::new);
        }
        Ok(vault.clone())
    }

    async fn set_vault(&self, vault: Option<Arc<Vault>>) {
        *self.vault.lock().await = vault;
        self.forget_keys();
        self.changes.send_replace(());
    }

    pub(crate) fn native_push(&self) -> Option<NativePush> {
        self.native_push.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }
}
