//! A key for an account that is not stored yet. Unless the account takes it, it is destroyed.

use std::sync::Arc;

use assent_guardian::KeyKind;
use assent_keys::pkcs11::{Token, Uri, tokens};
use assent_keys::{Algorithm, Keeper, KeptKey, KeyStore, Signer, SoftwareKey};
use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use super::choice::KeyChoice;
use super::stores::Stores;
use crate::blocking::aside;
use crate::error::{Error, ErrorKind};
use crate::format::account::{KeptKeyRecord, KeyReference};
use crate::home::crypto::random_id;

/// Where a new key is to live.
pub(crate) enum Wanted {
    Software(KeyKind),
    Tpm,
    System,
    Token(Uri, Option<Secret>),
}

pub(crate) struct NewKey {
    pub(crate) signer: Arc<dyn Signer>,
    pub(crate) reference: KeyReference,
    /// What the account's secrets hold of it.
    pub(crate) stored: Option<Secret>,
    is_settled: bool,
}

impl Wanted {
    pub(crate) fn parse(
        choice: KeyChoice,
        kind: KeyKind,
        pin: Option<Secret>,
    ) -> Result<Self, Error> {
        let wanted = match choice {
            KeyChoice::Software => return Ok(Self::Software(kind)),
            KeyChoice::Tpm if cfg!(windows) => Self::System,
            KeyChoice::Tpm => Self::Tpm,
            KeyChoice::System => Self::System,
            KeyChoice::Token(address) => match Uri::parse(&address) {
                Ok(uri) => Self::Token(uri, pin),
                Err(why) => {
                    let next = "Give software, tpm, system, or pkcs11:token=NAME?module-path=FILE";
                    return Err(Error::new(
                        ErrorKind::Usage,
                        format!("That is not a key store: {why}. {next}."),
                    ));
                }
            },
        };
        if kind != KeyKind::Rs256 {
            return Err(Error::new(
                ErrorKind::Unsupported,
                "A key store makes only RSA keys. Leave the kind of key as it is.",
            ));
        }
        Ok(wanted)
    }
}

impl NewKey {
    pub(crate) async fn make(stores: &Stores, wanted: Wanted) -> Result<Self, Error> {
        let (stores, id) = (stores.clone(), random_id()?);
        aside(move || match wanted {
            Wanted::Software(kind) => Self::in_software(kind, id),
            Wanted::Tpm => Self::kept(Arc::new(stores.tpm), &id, None),
            Wanted::System => Self::kept(stores.system()?, &id, None),
            Wanted::Token(uri, pin) => {
                let token = Arc::new(only_token(&stores, &uri)?);
                token.check_makes_keys()?;
                stores.pins.mean(&token.name);
                pin.map_or(Ok(()), |pin| token.give_pin(pin.expose()))?;
                // Some cards take no id of more than 20 bytes.
                Self::kept(token.clone(), &id[..16], Some(&token))
            }
        })
        .await
    }

    /// Leaves the key to its account or, after a failure, destroys it.
    pub(crate) async fn settle<T>(mut self, result: Result<T, Error>) -> Result<T, Error> {
        self.is_settled = true;
        let (error, signer) = match result {
            Ok(value) => return Ok(value),
            Err(error) => (error, self.signer.clone()),
        };
        Err(match aside(move || Ok(signer.destroy()?)).await {
            Ok(()) => error,
            Err(_) => error.and(&format!(
                "The unused key \"{}\" could not be deleted from its store.",
                self.reference.label()
            )),
        })
    }

    fn in_software(kind: KeyKind, id: String) -> Result<Self, Error> {
        let key = SoftwareKey::generate(if kind == KeyKind::Es256 {
            Algorithm::Es256
        } else {
            Algorithm::Rs256
        })?;
        let stored = Some(BASE64.encode(key.pkcs8()).into());
        Ok(Self {
            signer: Arc::new(key),
            reference: KeyReference::Software { id },
            stored,
            is_settled: false,
        })
    }

    fn kept(keeper: Arc<dyn Keeper>, id: &str, token: Option<&Token>) -> Result<Self, Error> {
        let made = KeptKey::generate(keeper, id)?;
        let handle = made.handle();
        let key = KeptKeyRecord::of(id, handle);
        let reference = match (handle.store, token) {
            (_, Some(Token { module, name, .. })) => KeyReference::Pkcs11 {
                key,
                module: module.clone(),
                token: name.label.clone(),
                serial: name.serial.clone(),
            },
            (KeyStore::Tpm, _) => KeyReference::Tpm(key),
            (KeyStore::WindowsTpm, _) => KeyReference::WindowsTpm(key),
            (KeyStore::AndroidKeystore, _) => KeyReference::AndroidKeystore(key),
            (KeyStore::AndroidStrongbox, _) => KeyReference::AndroidStrongbox(key),
            (KeyStore::Keychain, _) => KeyReference::Keychain(key),
            (KeyStore::App, _) => KeyReference::App {
                key,
                name: handle.name.clone(),
                is_adopted: false,
            },
            (_, None) => {
                return Err(Error::other("a key store did not say what it is"));
            }
        };
        let stored = (!handle.wrapped.is_empty()).then(|| BASE64.encode(&handle.wrapped).into());
        Ok(Self {
            signer: Arc::new(made),
            reference,
            stored,
            is_settled: false,
        })
    }
}

/// For an enrollment that was given up while its key was being made.
impl Drop for NewKey {
    fn drop(&mut self) {
        if !self.is_settled {
            let signer = self.signer.clone();
            std::thread::spawn(move || signer.destroy());
        }
    }
}

/// A PIN goes to one token, and never to a guess among several.
fn only_token(stores: &Stores, uri: &Uri) -> Result<Token, Error> {
    let mut found = tokens(uri)?;
    if let (Some(name), true) = (found.pop(), found.is_empty()) {
        return Ok(stores.token(&uri.module, name));
    }
    let any = Uri {
        module: uri.module.clone(),
        ..Uri::default()
    };
    let there: Vec<_> = tokens(&any)?
        .iter()
        .map(|it| format!("\"{}\" (serial={})", it.label, it.serial))
        .collect();
    let there = if there.is_empty() {
        "none".into()
    } else {
        there.join(", ")
    };
    Err(if found.is_empty() {
        Error::new(
            ErrorKind::KeyStoreUnavailable,
            format!(
                "That hardware token is not there. Plug it in, and check its name. The module has: {there}."
            ),
        )
    } else {
        Error::new(
            ErrorKind::Usage,
            format!("Several hardware tokens fit that name. Add the serial of one: {there}."),
        )
    })
}
