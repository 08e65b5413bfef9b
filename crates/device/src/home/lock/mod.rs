//! The ways to keep the key that seals a home.

pub(crate) mod biometrics;
pub(crate) mod keyring;

use std::path::Path;
use std::sync::Arc;

use argon2::{Algorithm, Argon2, Params, Version};
use assent_guardian::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use icu_normalizer::ComposingNormalizer;
use zeroize::Zeroizing;

use crate::error::{Error, ErrorKind};
use crate::home::crypto::{DataKey, Vault, random_id};
use crate::home::files;
use crate::home::files::{damaged, disk_error};
use crate::home::header::{Header, KdfParams, StoredLock};
use crate::home::kind::LockKind;
use crate::home::lock::biometrics::Verified;
use crate::home::lock::keyring::{Keyring, ask};
use crate::home::paths::KEY_FILE;
use crate::home::worker::Worker;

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

/// What the person has given, to unlock a home.
pub(crate) enum Credential {
    Nothing,
    Passphrase(Secret),
    Biometrics(Verified),
}

/// `None` if there is no home yet.
pub(crate) async fn unlock(
    worker: &Worker,
    keyring: &Arc<dyn Keyring>,
    credential: Credential,
) -> Result<Option<Vault>, Error> {
    // Without a guard first, so that a home that is missing or too new is not touched.
    if Header::read_aside(worker.home()).await?.is_none() {
        return Ok(None);
    }
    let (header, key_file) = worker
        .run(|guard| {
            let key_file = files::read_if_there(&guard.home.join(KEY_FILE))
                .map_err(|error| disk_error(&guard.home, error))?;
            Ok((guard.header.clone(), key_file.map(Zeroizing::new)))
        })
        .await?;
    let Some(header) = header else { return Ok(None) };
    let (key, place) = match &header.lock {
        StoredLock::Passphrase { .. } => {
            let passphrase =
                if let Credential::Passphrase(passphrase) = credential { Some(passphrase) } else { None };
            return check_passphrase(worker.home(), header, passphrase).await.map(Some);
        }
        StoredLock::Biometrics if !matches!(credential, Credential::Biometrics(_)) => {
            return Err(Error::new(
                ErrorKind::Locked,
                "The home is locked. Unlock it in the app on its phone.",
            ));
        }
        StoredLock::File => {
            (key_file.and_then(|text| DataKey::from_text(&text)), format!("the file {KEY_FILE}"))
        }
        StoredLock::Keyring | StoredLock::Biometrics => {
            let id = header.id.clone();
            let entry = ask(keyring, move |keyring| keyring.get(&id)).await?;
            (
                entry.and_then(|text| DataKey::from_text(text.expose().as_bytes())),
                "its entry in the system keyring".into(),
            )
        }
    };
    key.and_then(|key| header.vault(key)).map(Some).ok_or_else(|| {
        let home = worker.home().display();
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
    let wrapping = derive_key(passphrase, argon2id.clone())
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
    DataKey::from_bytes(&key)
        .and_then(|key| header.vault(key))
        .ok_or_else(|| damaged(home, "its key does not fit it"))
}

/// Changes the lock of the home that `vault` opened, or with none makes a new home. Gives `None`
/// if another process made the home first.
pub(crate) async fn set_lock(
    worker: &Worker,
    keyring: &Arc<dyn Keyring>,
    vault: Option<Arc<Vault>>,
    lock: Lock,
) -> Result<Option<Arc<Vault>>, Error> {
    let expected = vault.as_ref().map(|vault| vault.home_id.clone());
    let vault = match vault {
        Some(vault) => vault,
        None => Arc::new(Vault::new(random_id()?, DataKey::random()?)),
    };
    // Before the keyring gets an entry for a home that can't be written.
    worker.run(|guard| guard.check_space()).await?;
    // The key is in its new place before the header points there, and leaves the old one after.
    let header = Header::new(&vault, keep(keyring, &vault, lock).await?)?;
    let (key_text, kind) = (vault.master.to_text(), header.lock_kind());
    let replaced = worker.run(move |guard| {
        if guard.header.as_ref().map(|header| &header.id) != expected.as_ref() {
            return Ok(None);
        }
        let (key_file, failed) = (guard.home.join(KEY_FILE), |error| disk_error(&guard.home, error));
        if kind == LockKind::File {
            files::replace(&key_file, key_text.as_bytes()).map_err(failed)?;
        }
        header.write(&guard.home)?;
        if expected.is_none() && !files::is_private(&guard.home) {
            tracing::warn!(
                "The folder {} holds other files, so it stays open to other users. Assent's own files in it are private.",
                guard.home.display()
            );
        }
        if kind != LockKind::File {
            files::shred(&key_file).map_err(failed)?;
        }
        Ok(Some(guard.header.replace(header).map(|old| old.lock_kind())))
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
pub(crate) async fn reset(worker: &Worker, keyring: &Arc<dyn Keyring>) -> Result<(), Error> {
    let header = Header::read_aside(worker.home()).await.ok().flatten();
    worker.erase().await?;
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
            let argon2id = KdfParams { memory_kib: 64 << 10, passes: 3, lanes: 1, salt: random_id()? };
            let wrapping = derive_key(passphrase, argon2id.clone())
                .await
                .ok_or_else(|| Error::other("Argon2 failed"))?;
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

async fn derive_key(passphrase: Secret, with: KdfParams) -> Option<DataKey> {
    let work = move || {
        // Keyboards differ in whether "é" is one character or two.
        let passphrase =
            Zeroizing::new(ComposingNormalizer::new_nfc().normalize(passphrase.expose()).into_owned());
        let params = Params::new(with.memory_kib, with.passes, with.lanes, None).ok();
        let params = params.filter(|_| with.memory_kib <= MEMORY_LIMIT_KIB && with.passes <= 64)?;
        let mut key = DataKey::blank();
        let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
        argon2.hash_password_into(passphrase.as_bytes(), with.salt.as_bytes(), key.0.as_mut_slice()).ok()?;
        Some(key)
    };
    tokio::task::spawn_blocking(work).await.ok()?
}
