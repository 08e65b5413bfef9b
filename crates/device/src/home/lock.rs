//! The ways to keep the key that seals a home.

use std::path::Path;
use std::sync::Arc;

use argon2::{Algorithm, Argon2, Params, Version};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use icu_normalizer::ComposingNormalizer;
use serde::Serialize;
use zeroize::Zeroizing;

use super::files::{self, damaged, disk_error};
use super::header::{Header, StoredLock, Stretching};
use super::keyring::{Keyring, ask};
use super::seal::{Key, Vault, random_id};
use super::store::Store;
use crate::biometrics::Verified;
use crate::{Error, ErrorKind, Secret};

pub(super) const KEY_FILE: &str = "home.key";
const MEMORY_LIMIT_KIB: u32 = 2 << 20;

/// How to keep the key that seals a home.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Lock {
    /// In the system keyring.
    Keyring,
    /// In the keyring, from where Assent fetches it only after [`Biometrics`](crate::Biometrics) agree.
    Biometrics,
    /// Behind this passphrase.
    Passphrase(Secret),
    /// In a file in the home, which only its owner can read.
    File,
    /// In the system keyring if it works, and else in a file.
    Automatic,
}

/// How a home's key is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LockKind {
    /// In the system keyring.
    Keyring,
    /// In the system keyring, behind a biometric check.
    Biometrics,
    /// Behind a passphrase.
    Passphrase,
    /// In a file in the home.
    File,
}

/// What the person has given, to unlock a home.
pub(crate) enum Given {
    Nothing,
    Passphrase(Secret),
    Biometrics(Verified),
}

impl LockKind {
    /// Whether a home with this lock stays shut until a person unlocks it.
    pub fn needs_a_person(self) -> bool {
        matches!(self, Self::Passphrase | Self::Biometrics)
    }

    fn uses_keyring(self) -> bool {
        matches!(self, Self::Keyring | Self::Biometrics)
    }
}

/// `None` if there is no home yet.
pub(crate) async fn unlock(
    store: &Store,
    keyring: &Arc<dyn Keyring>,
    given: Given,
) -> Result<Option<Vault>, Error> {
    // Without a lease first, so that a home that is missing or too new is not touched.
    if Header::read_aside(store.home()).await?.is_none() {
        return Ok(None);
    }
    let (header, key_file) = store
        .run(|lease| {
            let key_file = files::read_if_there(&lease.home.join(KEY_FILE))
                .map_err(|error| disk_error(&lease.home, error))?;
            Ok((lease.header.clone(), key_file.map(Zeroizing::new)))
        })
        .await?;
    let Some(header) = header else { return Ok(None) };
    let (key, place) = match &header.lock {
        StoredLock::Passphrase { .. } => {
            let passphrase = if let Given::Passphrase(passphrase) = given { Some(passphrase) } else { None };
            return check_passphrase(store.home(), header, passphrase).await.map(Some);
        }
        StoredLock::Biometrics if !matches!(given, Given::Biometrics(_)) => {
            return Err(Error::new(
                ErrorKind::Locked,
                "The home is locked. Unlock it in the app on its phone.",
            ));
        }
        StoredLock::File => (key_file.and_then(|text| Key::from_text(&text)), format!("the file {KEY_FILE}")),
        StoredLock::Keyring | StoredLock::Biometrics => {
            let id = header.id.clone();
            let entry = ask(keyring, move |keyring| keyring.get(&id)).await?;
            (
                entry.and_then(|text| Key::from_text(text.expose().as_bytes())),
                "its entry in the system keyring".into(),
            )
        }
    };
    key.and_then(|key| header.vault(key)).map(Some).ok_or_else(|| {
        let home = store.home().display();
        let next = "The home was left as it is. Restore the key from a backup, or move the home away and enroll again";
        Error::new(ErrorKind::KeyLost, format!("The key of the home {home} is lost: {place} is missing or wrong. {next}."))
    })
}

pub(crate) async fn check_passphrase(
    home: &Path,
    header: Header,
    passphrase: Option<Secret>,
) -> Result<Vault, Error> {
    let (StoredLock::Passphrase { argon2id, sealed_key }, Some(passphrase)) = (&header.lock, passphrase)
    else {
        return Err(Error::new(
            ErrorKind::Locked,
            "The home is locked. Give its passphrase (ASSENT_PASSPHRASE).",
        ));
    };
    let wrapping = stretch(passphrase, argon2id.clone())
        .await
        .ok_or_else(|| damaged(home, "its Argon2 settings are wrong"))?;
    let key = BASE64URL.decode(sealed_key).ok().and_then(|sealed| wrapping.open(&header.id, &sealed));
    let key = key.ok_or_else(|| {
        let message = format!(
            "The passphrase is wrong. Check it, and try again. Nobody can recover a forgotten one: then move \
             {} away, sign in with each service's recovery code, and enroll again.",
            home.display()
        );
        Error::new(ErrorKind::WrongPassphrase, message)
    })?;
    Key::from_bytes(&key)
        .and_then(|key| header.vault(key))
        .ok_or_else(|| damaged(home, "its key does not fit it"))
}

/// Changes the lock of the home that `vault` opened, or with none makes a new home. Gives `None`
/// if another process made the home first.
pub(crate) async fn set_lock(
    store: &Store,
    keyring: &Arc<dyn Keyring>,
    vault: Option<Arc<Vault>>,
    lock: Lock,
) -> Result<Option<Arc<Vault>>, Error> {
    let expected = vault.as_ref().map(|vault| vault.home_id.clone());
    let vault = match vault {
        Some(vault) => vault,
        None => Arc::new(Vault::new(random_id()?, Key::random()?)),
    };
    // Before the keyring gets an entry for a home that can't be written.
    store.run(|lease| lease.check_space()).await?;
    // The key is in its new place before the header points there, and leaves the old one after.
    let header = Header::new(&vault, keep(keyring, &vault, lock).await?)?;
    let (key_text, kind) = (vault.master.to_text(), header.lock_kind());
    let replaced = store.run(move |lease| {
        if lease.header.as_ref().map(|header| &header.id) != expected.as_ref() {
            return Ok(None);
        }
        let (key_file, failed) = (lease.home.join(KEY_FILE), |error| disk_error(&lease.home, error));
        if kind == LockKind::File {
            files::replace(&key_file, key_text.as_bytes()).map_err(failed)?;
        }
        header.write(&lease.home)?;
        if expected.is_none() && !files::is_private(&lease.home) {
            tracing::warn!(
                "The folder {} holds other files, so it stays open to other users. Assent's own files in it are private.",
                lease.home.display()
            );
        }
        if kind != LockKind::File {
            files::shred(&key_file).map_err(failed)?;
        }
        Ok(Some(lease.header.replace(header).map(|old| old.lock_kind())))
    });
    let replaced = replaced.await?;
    let entry_is_unused = match replaced {
        Some(old) => old.is_some_and(LockKind::uses_keyring) && !kind.uses_keyring(),
        None => kind.uses_keyring(),
    };
    if entry_is_unused {
        forget(keyring, vault.home_id.clone()).await;
    }
    Ok(replaced.map(|_| vault))
}

/// Destroys everything in the home.
pub(crate) async fn reset(store: &Store, keyring: &Arc<dyn Keyring>) -> Result<(), Error> {
    let header = Header::read_aside(store.home()).await.ok().flatten();
    store.erase().await?;
    if let Some(header) = header.filter(|header| header.lock_kind().uses_keyring()) {
        forget(keyring, header.id).await;
    }
    Ok(())
}

async fn keep(keyring: &Arc<dyn Keyring>, vault: &Vault, lock: Lock) -> Result<StoredLock, Error> {
    let in_keyring = || {
        let (id, secret) = (vault.home_id.clone(), Secret::from(vault.master.to_text().as_str()));
        ask(keyring, move |keyring| {
            keyring.set(&id, &secret)?;
            if keyring.get(&id)? == Some(secret) {
                Ok(StoredLock::Keyring)
            } else {
                Err("it did not keep the key".into())
            }
        })
    };
    match lock {
        Lock::File => Ok(StoredLock::File),
        Lock::Keyring => in_keyring().await,
        Lock::Biometrics => in_keyring().await.map(|_| StoredLock::Biometrics),
        Lock::Automatic => Ok(in_keyring().await.unwrap_or_else(|error| {
            tracing::debug!("{error}");
            StoredLock::File
        })),
        Lock::Passphrase(passphrase) if passphrase.expose().is_empty() => {
            Err(Error::new(ErrorKind::Usage, "The new passphrase is empty. Choose one of several words."))
        }
        Lock::Passphrase(passphrase) => {
            // RFC 9106's second choice, in one lane.
            let argon2id = Stretching { memory_kib: 64 << 10, passes: 3, lanes: 1, salt: random_id()? };
            let wrapping =
                stretch(passphrase, argon2id.clone()).await.ok_or_else(|| Error::other("Argon2 failed"))?;
            let sealed_key = BASE64URL.encode(wrapping.seal(&vault.home_id, vault.master.0.as_slice())?);
            Ok(StoredLock::Passphrase { argon2id, sealed_key })
        }
    }
}

async fn forget(keyring: &Arc<dyn Keyring>, id: String) {
    let name = id.clone();
    if let Err(error) = ask(keyring, move |keyring| keyring.delete(&name)).await {
        tracing::warn!(
            "The old key is still in the keyring, as Assent's entry {id}. Delete it there. {error}"
        );
    }
}

async fn stretch(passphrase: Secret, with: Stretching) -> Option<Key> {
    let work = move || {
        // Keyboards differ in whether "é" is one character or two.
        let passphrase =
            Zeroizing::new(ComposingNormalizer::new_nfc().normalize(passphrase.expose()).into_owned());
        let params = Params::new(with.memory_kib, with.passes, with.lanes, None).ok();
        let params = params.filter(|_| with.memory_kib <= MEMORY_LIMIT_KIB && with.passes <= 64)?;
        let mut key = Key::blank();
        let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
        argon2.hash_password_into(passphrase.as_bytes(), with.salt.as_bytes(), key.0.as_mut_slice()).ok()?;
        Some(key)
    };
    tokio::task::spawn_blocking(work).await.ok()?
}
