//! Where a key lives: as it is shown, and from how it is stored.

use assent_keys::Handle;
use assent_keys::pkcs11::TokenName;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Serialize};

use crate::format::account::{KeptKeyRecord, KeyReference};
use crate::text::visible;

/// Where an account's key lives. From all but the first, it can't be read out.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum KeyStore {
    /// Sealed in the home.
    Software,
    /// On a token or a smart card.
    Pkcs11,
    /// In the TPM, on Linux.
    Tpm,
    /// In the TPM, through Windows's platform provider.
    WindowsTpm,
    /// In the secure part of an Android phone's processor.
    AndroidKeystore,
    /// In an Android phone's separate secure chip.
    AndroidStrongbox,
    /// In Apple's Keychain, which is not hardware.
    Keychain,
    /// In a store that the app supplies, of which Assent knows no more.
    App,
}

/// A token or a smart card, by what it calls itself.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct KeyToken {
    /// Its name.
    pub label: String,
    /// Its serial number.
    pub serial: String,
}

impl KeyStore {
    /// Where such a key is, in English.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Software => "in software, sealed in the home",
            Self::Pkcs11 => "on a hardware token",
            Self::Tpm | Self::WindowsTpm => "in this machine's TPM",
            Self::AndroidKeystore => "in this phone's secure processor",
            Self::AndroidStrongbox => "in this phone's StrongBox chip",
            Self::Keychain => "in the Keychain, which won't export it but is not hardware",
            Self::App => "in a key store of the app's own",
        }
    }

    pub(super) fn of(store: assent_keys::KeyStore) -> Self {
        match store {
            assent_keys::KeyStore::Pkcs11 => Self::Pkcs11,
            assent_keys::KeyStore::Tpm => Self::Tpm,
            assent_keys::KeyStore::WindowsTpm => Self::WindowsTpm,
            assent_keys::KeyStore::AndroidKeystore => Self::AndroidKeystore,
            assent_keys::KeyStore::AndroidStrongbox => Self::AndroidStrongbox,
            assent_keys::KeyStore::Keychain => Self::Keychain,
            assent_keys::KeyStore::App => Self::App,
            // Nothing is claimed of a store that is not known.
            _ => Self::Software,
        }
    }
}

impl KeyToken {
    pub(super) fn of(name: &TokenName) -> Self {
        Self {
            label: visible(&name.label),
            serial: visible(&name.serial),
        }
    }
}

impl KeptKeyRecord {
    pub(crate) fn of(id: &str, handle: &Handle) -> Self {
        Self {
            id: id.into(),
            modulus: BASE64.encode(&handle.modulus),
            exponent: BASE64.encode(&handle.exponent),
        }
    }
}

impl KeyReference {
    pub(crate) fn id(&self) -> &str {
        match self {
            Self::Software { id } => id,
            Self::Pkcs11 { key, .. }
            | Self::App { key, .. }
            | Self::Tpm(key)
            | Self::WindowsTpm(key)
            | Self::AndroidKeystore(key)
            | Self::AndroidStrongbox(key)
            | Self::Keychain(key) => &key.id,
        }
    }

    /// The name by which its store finds it.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::App { name, .. } => name,
            _ => self.id(),
        }
    }

    /// What its store's own tools call it.
    pub(crate) fn label(&self) -> String {
        match self {
            Self::App { name, .. } => name.clone(),
            _ => assent_keys::label(self.id()),
        }
    }

    /// Whether a store holds something of it that goes with its account.
    pub(crate) fn is_ours_to_destroy(&self) -> bool {
        match self {
            Self::Software { .. } => false,
            Self::App { is_adopted, .. } => !is_adopted,
            _ => true,
        }
    }

    pub(crate) fn store(&self) -> KeyStore {
        self.kept()
            .map_or(KeyStore::Software, |(store, _)| KeyStore::of(store))
    }

    pub(crate) fn token(&self) -> Option<KeyToken> {
        match self {
            Self::Pkcs11 { token, serial, .. } => Some(KeyToken {
                label: visible(token),
                serial: visible(serial),
            }),
            _ => None,
        }
    }

    /// `None` for a key in software.
    pub(crate) fn kept(&self) -> Option<(assent_keys::KeyStore, &KeptKeyRecord)> {
        Some(match self {
            Self::Software { .. } => return None,
            Self::Pkcs11 { key, .. } => (assent_keys::KeyStore::Pkcs11, key),
            Self::Tpm(key) => (assent_keys::KeyStore::Tpm, key),
            Self::WindowsTpm(key) => (assent_keys::KeyStore::WindowsTpm, key),
            Self::AndroidKeystore(key) => (assent_keys::KeyStore::AndroidKeystore, key),
            Self::AndroidStrongbox(key) => (assent_keys::KeyStore::AndroidStrongbox, key),
            Self::Keychain(key) => (assent_keys::KeyStore::Keychain, key),
            Self::App { key, .. } => (assent_keys::KeyStore::App, key),
        })
    }
}
