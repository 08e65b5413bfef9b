//! Signing keys in Android's Keystore. Only the Kotlin has these commands: on iOS, Rust calls the
//! Keychain itself. Bytes are in base64.

use assent_keys::{Error, Fault, Handle, Keeper, KeyStore};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::de::{DeserializeOwned, IgnoredAny};
use serde::{Deserialize, Serialize};

use crate::phone::Phone;

/// StrongBox where there is one, and else the processor's secure part.
pub struct AndroidKeystore(pub Phone);

#[derive(Serialize)]
#[serde(tag = "command", rename_all = "camelCase")]
enum Command<'a> {
    FindKeyStore,
    MakeKey { name: &'a str },
    Sign { name: &'a str, message: String },
    DeleteKey { name: &'a str },
}

#[derive(Deserialize)]
struct Offered {
    level: Level,
}

#[derive(Deserialize)]
struct Made {
    level: Level,
    modulus: String,
    exponent: String,
}

#[derive(Deserialize)]
struct Signed {
    /// `None` if there is no such key.
    signature: Option<String>,
}

/// Where Android says that a key is.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Level {
    Strongbox,
    Processor,
    Software,
}

impl AndroidKeystore {
    fn call<T: DeserializeOwned>(&self, command: &Command<'_>) -> Result<T, Error> {
        self.0.call(command).map_err(failed)
    }
}

impl Keeper for AndroidKeystore {
    fn ready(&self) -> Result<KeyStore, Error> {
        self.call::<Offered>(&Command::FindKeyStore)?.level.store()
    }

    fn generate(&self, name: &str) -> Result<Handle, Error> {
        let made = self
            .call(&Command::MakeKey { name })
            .and_then(|made: Made| {
                Ok(Handle::new(
                    name,
                    made.level.store()?,
                    &decode(&made.modulus)?,
                    &decode(&made.exponent)?,
                ))
            });
        made.inspect_err(|_| drop(self.call::<IgnoredAny>(&Command::DeleteKey { name })))
    }

    fn sign(&self, key: &Handle, message: &[u8]) -> Result<Vec<u8>, Error> {
        let signed: Signed = self.call(&Command::Sign {
            name: &key.name,
            message: BASE64.encode(message),
        })?;
        decode(
            &signed
                .signature
                .ok_or_else(|| Error::gone("This phone's Keystore"))?,
        )
    }

    fn destroy(&self, key: &Handle) -> Result<(), Error> {
        self.call(&Command::DeleteKey { name: &key.name })
            .map(|IgnoredAny| ())
    }
}

impl Level {
    fn store(self) -> Result<KeyStore, Error> {
        match self {
            Self::Strongbox => Ok(KeyStore::AndroidStrongbox),
            Self::Processor => Ok(KeyStore::AndroidKeystore),
            Self::Software => Err(Error::new(
                Fault::Unavailable,
                "This phone's Keystore is not in hardware. Keep the key in software instead.",
            )),
        }
    }
}

fn decode(text: &str) -> Result<Vec<u8>, Error> {
    BASE64.decode(text).map_err(failed)
}

fn failed(cause: impl std::fmt::Display) -> Error {
    Error::new(
        Fault::Unavailable,
        format!("This phone's Keystore failed ({cause}). Try again, or restart the phone."),
    )
}
