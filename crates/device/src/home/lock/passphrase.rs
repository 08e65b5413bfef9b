//! A home's key, sealed with one that is derived from a passphrase.

use std::path::Path;

use argon2::{Algorithm, Argon2, Params, Version};
use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use icu_normalizer::ComposingNormalizer;
use zeroize::Zeroizing;

use crate::blocking::aside;
use crate::error::{Error, ErrorKind, Remedy};
use crate::home::crypto::{DataKey, Vault, random_id};
use crate::home::files::damaged;
use crate::home::header::{Header, KdfParams, StoredLock};

const MEMORY_LIMIT_KIB: u32 = 2 << 20;

pub(crate) async fn open(
    home: &Path,
    header: &Header,
    passphrase: Option<Secret>,
) -> Result<Vault, Error> {
    let (
        StoredLock::Passphrase {
            argon2id,
            sealed_key,
        },
        Some(passphrase),
    ) = (&header.lock, passphrase)
    else {
        let locked = Error::new(
            ErrorKind::Locked,
            "The home is locked. Give its passphrase.",
        );
        return Err(locked.with_remedy(Remedy::GivePassphrase));
    };
    let wrapping = derive_key(passphrase, argon2id.clone())
        .await
        .ok_or_else(|| damaged(home, "its Argon2 settings are wrong"))?;
    let key = BASE64URL
        .decode(sealed_key)
        .ok()
        .and_then(|sealed| wrapping.open(&header.id, &sealed));
    let key = key.ok_or_else(|| {
        let message = format!(
            "The passphrase is wrong. Check it, and try again. Nobody can recover a forgotten one: then move \
             {} away, import your backup if you have one, and enroll the other accounts again with each service's recovery code.",
            home.display()
        );
        Error::new(ErrorKind::WrongPassphrase, message)
    })?;
    DataKey::from_bytes(&key)
        .and_then(|key| header.vault(key))
        .ok_or_else(|| damaged(home, "its key does not fit it"))
}

pub(super) async fn seal(
    passphrase: Secret,
    home_id: &str,
    master: &DataKey,
) -> Result<StoredLock, Error> {
    if passphrase.expose().is_empty() {
        return Err(Error::new(
            ErrorKind::Usage,
            "The new passphrase is empty. Choose one of several words.",
        ));
    }
    // RFC 9106's second choice, in one lane.
    let argon2id = KdfParams {
        memory_kib: 64 << 10,
        passes: 3,
        lanes: 1,
        salt: random_id()?,
    };
    let wrapping = derive_key(passphrase, argon2id.clone())
        .await
        .ok_or_else(|| Error::other("Argon2 failed"))?;
    let sealed_key = BASE64URL.encode(wrapping.seal(home_id, master.0.as_slice())?);
    Ok(StoredLock::Passphrase {
        argon2id,
        sealed_key,
    })
}

async fn derive_key(passphrase: Secret, with: KdfParams) -> Option<DataKey> {
    let work = move || {
        // Keyboards differ in whether "é" is one character or two.
        let passphrase = Zeroizing::new(
            ComposingNormalizer::new_nfc()
                .normalize(passphrase.expose())
                .into_owned(),
        );
        let params = Params::new(with.memory_kib, with.passes, with.lanes, None).ok();
        let params = params.filter(|_| with.memory_kib <= MEMORY_LIMIT_KIB && with.passes <= 64)?;
        let mut key = DataKey::blank();
        let argon2 = Argon2::new(Algorithm::Argon2id, Version::V0x13, params);
        argon2
            .hash_password_into(
                passphrase.as_bytes(),
                with.salt.as_bytes(),
                key.0.as_mut_slice(),
            )
            .ok()?;
        Some(key)
    };
    aside(move || Ok(work())).await.ok()?
}
