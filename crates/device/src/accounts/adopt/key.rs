//! The key of an enrollment that is adopted.

use std::sync::Arc;

use assent_keys::{KeptKey, Signer, SoftwareKey};
use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use zeroize::Zeroizing;

use crate::accounts::adopt::adoption::AdoptedKey;
use crate::error::{Error, ErrorKind};
use crate::format::account::{KeptKeyRecord, KeyReference};
use crate::home::crypto::random_id;
use crate::input::{self, TEXT_LIMIT};
use crate::key_stores::stores::Stores;

/// Unlike a new key, it is not destroyed if no account takes it.
pub(super) struct OldKey {
    pub(super) signer: Arc<dyn Signer>,
    pub(super) reference: KeyReference,
    /// What the account's secrets hold of it.
    pub(super) stored: Option<Secret>,
}

impl OldKey {
    pub(super) fn of(key: AdoptedKey, stores: &Stores) -> Result<Self, Error> {
        let id = random_id()?;
        Ok(match key {
            AdoptedKey::Private(bytes) => {
                let key = private_key(&bytes)?;
                Self {
                    stored: Some(BASE64.encode(key.pkcs8()).into()),
                    signer: Arc::new(key),
                    reference: KeyReference::Software { id },
                }
            }
            AdoptedKey::Kept(handle) => Self {
                stored: None,
                reference: KeyReference::App {
                    key: KeptKeyRecord::of(&id, &handle),
                    name: handle.name.clone(),
                    is_adopted: true,
                },
                signer: Arc::new(KeptKey::new(stores.system()?, handle)),
            },
        })
    }
}

fn private_key(bytes: &[u8]) -> Result<SoftwareKey, Error> {
    if let Some(key) = SoftwareKey::from_der(bytes) {
        return Ok(key);
    }
    let text = Zeroizing::new(input::text(bytes, TEXT_LIMIT).unwrap_or_default());
    if text.contains("ENCRYPTED") {
        return Err(unusable(
            "it has a password. Take that off first: openssl pkey -in FILE -out PLAIN.pem",
        ));
    }
    // Splitting at PEM's dashes leaves a label, and then what it labels.
    let mut parts = text
        .split("-----")
        .skip_while(|it| !it.ends_with("PRIVATE KEY"));
    let base64 = parts.nth(1).unwrap_or(&text);
    let base64 = Zeroizing::new(base64.split_whitespace().collect::<String>());
    let der = Zeroizing::new(BASE64.decode(&*base64).unwrap_or_default());
    SoftwareKey::from_der(&der).ok_or_else(|| {
        unusable("it is not a private key, RSA of 2048 to 4096 bits or P-256. Give the key that the app enrolled with, in PEM, DER or base64")
    })
}

fn unusable(why: &str) -> Error {
    Error::new(ErrorKind::BadFile, format!("The key can't be used: {why}."))
}
