use std::path::PathBuf;
use std::sync::Arc;

use assent_device::{Guard, Keyring, Secret, Trust};
use serde::Serialize;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;
use tokio::sync::Notify;

use crate::wire::{Added, Command, Found, Home};

/// The Kotlin or the Swift.
pub trait Native: Send + Sync + 'static {
    /// Runs the command that the object's `command` names, with its other fields. It may block.
    fn call(&self, command: Value) -> Result<Value, String>;
}

/// A phone's push service and key store. Clones are the same phone.
#[derive(Clone)]
pub struct Phone {
    native: Arc<dyn Native>,
    pub(crate) changed: Arc<Notify>,
}

impl Phone {
    /// Calls nothing yet.
    pub fn new(native: impl Native) -> Self {
        Self {
            native: Arc::new(native),
            changed: Arc::default(),
        }
    }

    /// Has [`Self::follow`] look again: after the native side's event, an unlock or a new account.
    pub fn wake(&self) {
        self.changed.notify_one();
    }

    /// A folder for the home, which is left out of backups.
    pub fn home(&self) -> Result<PathBuf, String> {
        self.call(&Command::FindHome).map(|home: Home| home.path)
    }

    /// Also trusts the certificate authorities that a user or employer installed.
    pub fn add_authorities(&self, mut trust: Trust) -> Trust {
        let added = self
            .call::<Added>(&Command::ListAuthorities)
            .inspect_err(|cause| {
                tracing::warn!("The installed authorities could not be read: {cause}")
            });
        for pem in added.iter().flat_map(|added| &added.authorities) {
            match trust.clone().with_ca(pem) {
                Ok(more) => trust = more,
                Err(error) => tracing::warn!("An installed authority was left out. {error}"),
            }
        }
        trust
    }

    pub(crate) async fn ask<T: DeserializeOwned + Send + 'static>(
        &self,
        command: Command<'static>,
    ) -> Result<T, String> {
        let phone = self.clone();
        tokio::task::spawn_blocking(move || phone.call(&command))
            .await
            .map_err(|error| error.to_string())?
    }

    pub(crate) fn call<T: DeserializeOwned>(&self, command: &impl Serialize) -> Result<T, String> {
        let reply = self
            .native
            .call(serde_json::to_value(command).map_err(|error| error.to_string())?)?;
        // Serde's own message would quote the reply, which may hold a secret.
        serde_json::from_value(reply).map_err(|_| "the native code's reply can't be read".into())
    }
}

/// The Android Keystore, or the iOS Keychain.
impl Keyring for Phone {
    fn get(&self, name: &str) -> Result<Option<Secret>, String> {
        self.call(&Command::GetSecret { name })
            .map(|found: Found| found.secret)
    }

    fn set(&self, name: &str, secret: &Secret) -> Result<(), String> {
        self.call(&Command::SetSecret {
            name,
            secret,
            guarded: false,
        })
        .map(|IgnoredAny| ())
    }

    fn set_guarded(&self, name: &str, secret: &Secret) -> Result<(), String> {
        self.call(&Command::SetSecret {
            name,
            secret,
            guarded: true,
        })
        .map(|IgnoredAny| ())
    }

    fn guard(&self) -> Guard {
        if cfg!(target_os = "ios") {
            Guard::OwnCheck
        } else {
            Guard::RecentCheck
        }
    }

    fn delete(&self, name: &str) -> Result<(), String> {
        self.call(&Command::DeleteSecret { name })
            .map(|IgnoredAny| ())
    }
}
