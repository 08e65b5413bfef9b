//! Where the platform keeps a secret for us.

use std::sync::Arc;
use std::time::Duration;

use assent_guardian::Secret;

use crate::error::{Error, ErrorKind};
use crate::home::crypto::DataKey;

/// A locked keyring blocks until somebody answers its prompt, and there may be nobody.
const DEADLINE: Duration = Duration::from_secs(8);

/// A store for the key that seals a home. Calls may block. Errors say the cause in a few words.
pub trait Keyring: Send + Sync {
    /// The secret of this name, or `None` if there is none.
    fn get(&self, name: &str) -> Result<Option<Secret>, String>;
    /// Keeps a secret.
    fn set(&self, name: &str, secret: &Secret) -> Result<(), String>;
    /// Forgets one.
    fn delete(&self, name: &str) -> Result<(), String>;
}

pub(super) async fn fetch(
    keyring: &Arc<dyn Keyring>,
    name: &str,
) -> Result<Option<DataKey>, Error> {
    let name = name.to_owned();
    let entry = ask(keyring, move |keyring| keyring.get(&name), |_| ()).await?;
    Ok(entry.and_then(|text| DataKey::from_text(text.expose().as_bytes())))
}

/// After a failure no entry stays, even if the keyring answers once nobody waits for it.
pub(super) async fn keep(
    keyring: &Arc<dyn Keyring>,
    name: &str,
    key: &DataKey,
) -> Result<(), Error> {
    let (name, secret) = (name.to_owned(), Secret::from(key.to_text().as_str()));
    let late_name = name.clone();
    let set = move |keyring: &dyn Keyring| {
        keyring.set(&name, &secret)?;
        match keyring.get(&name) {
            Ok(Some(kept)) if kept == secret => Ok(()),
            other => {
                let _ = keyring.delete(&name);
                Err(other
                    .err()
                    .unwrap_or_else(|| "it did not keep the key".into()))
            }
        }
    };
    ask(keyring, set, move |keyring| {
        drop(keyring.delete(&late_name))
    })
    .await
}

/// An entry that is not there is no error.
pub(super) async fn forget(keyring: &Arc<dyn Keyring>, name: &str) -> Result<(), Error> {
    let name = name.to_owned();
    let delete = move |keyring: &dyn Keyring| match keyring.get(&name) {
        Ok(None) => Ok(()),
        _ => keyring.delete(&name),
    };
    ask(keyring, delete, |_| ()).await
}

/// Calls a keyring on a thread of its own, which is left behind if it outlasts the deadline. If the
/// call then ends after all, that thread runs `undo`.
async fn ask<T: Send + 'static>(
    keyring: &Arc<dyn Keyring>,
    call: impl FnOnce(&dyn Keyring) -> Result<T, String> + Send + 'static,
    undo: impl FnOnce(&dyn Keyring) + Send + 'static,
) -> Result<T, Error> {
    let (keyring, (sender, reply)) = (keyring.clone(), tokio::sync::oneshot::channel());
    std::thread::spawn(move || {
        if sender.send(call(&*keyring)).is_err() {
            undo(&*keyring);
        }
    });
    let cause = match tokio::time::timeout(DEADLINE, reply).await {
        Ok(Ok(Ok(value))) => return Ok(value),
        Ok(Ok(Err(cause))) => cause,
        _ => format!("it did not answer within {} seconds", DEADLINE.as_secs()),
    };
    let message = format!(
        "The system keyring is locked or out of reach ({cause}). Unlock it, and try again."
    );
    Err(Error::new(ErrorKind::KeyringUnavailable, message))
}

/// The Secret Service, the macOS Keychain or the Windows Credential Manager.
pub(crate) struct SystemKeyring;

#[cfg(not(any(target_os = "android", target_os = "ios")))]
impl Keyring for SystemKeyring {
    fn get(&self, name: &str) -> Result<Option<Secret>, String> {
        match keyring::Entry::new("Assent", name).and_then(|entry| entry.get_password()) {
            Err(keyring::Error::NoEntry) => Ok(None),
            other => other.map(|secret| Some(secret.into())).map_err(cause),
        }
    }

    fn set(&self, name: &str, secret: &Secret) -> Result<(), String> {
        keyring::Entry::new("Assent", name)
            .and_then(|entry| entry.set_password(secret.expose()))
            .map_err(cause)
    }

    fn delete(&self, name: &str) -> Result<(), String> {
        keyring::Entry::new("Assent", name)
            .and_then(|entry| entry.delete_credential())
            .map_err(cause)
    }
}

#[cfg(not(any(target_os = "android", target_os = "ios")))]
fn cause(error: keyring::Error) -> String {
    match error {
        keyring::Error::NoDefaultStore => "none is running".into(),
        other => other.to_string(),
    }
}

/// A phone's keystore is reached through its app, which passes it in `Options`.
#[cfg(any(target_os = "android", target_os = "ios"))]
impl Keyring for SystemKeyring {
    fn get(&self, _: &str) -> Result<Option<Secret>, String> {
        Err("the app gave none".into())
    }

    fn set(&self, name: &str, _: &Secret) -> Result<(), String> {
        self.get(name).map(drop)
    }

    fn delete(&self, name: &str) -> Result<(), String> {
        self.get(name).map(drop)
    }
}
