//! Keys on one token. Each call logs in and out, so that nothing stays open between requests.

use std::path::PathBuf;
use std::sync::Arc;

use cryptoki::error::{Error as ModuleError, RvError};
use cryptoki::mechanism::Mechanism;
use cryptoki::object::{Attribute, AttributeType, ObjectClass};
use cryptoki::session::{Session, UserType};
use cryptoki::types::AuthPin;

use super::faults::{blocked, explain};
use super::module::{Module, Present};
use super::pins::{Misses, Pins};
use super::uri::{TokenName, Uri};
use crate::error::{Error, Fault};
use crate::kept::{Handle, Keeper, label};
use crate::signer::KeyStore;

/// One token of one module. Making one of these calls nothing.
pub struct Token {
    /// The module's file.
    pub module: PathBuf,
    /// Which of its tokens.
    pub name: TokenName,
    /// Where its PIN is.
    pub pins: Arc<Pins>,
}

/// The tokens that are there now and fit the address.
pub fn tokens(uri: &Uri) -> Result<Vec<TokenName>, Error> {
    Ok(Module::load(&uri.module)?.list(uri))
}

impl Token {
    /// Fails for a token that is known not to make keys for Assent. It sends no PIN.
    pub fn check_makes_keys(&self) -> Result<(), Error> {
        Module::load(&self.module)?.with(&self.name, |present| {
            // Yubico's module takes one-byte ids that name PIV's slots, and makes a key only for the administrator.
            if present.about.manufacturer_id().starts_with("Yubico") && present.about.label().starts_with("YubiKey PIV") {
                let message = "A YubiKey's PIV module makes keys only in its fixed slots, and only with its management key, so Assent can't make one there. Choose another store.";
                return Err(Error::new(Fault::Unavailable, message));
            }
            Ok(())
        })
    }

    /// Tries a PIN once, and keeps it if the token takes it.
    pub fn give_pin(&self, pin: &str) -> Result<(), Error> {
        Module::load(&self.module)?.with(&self.name, |present| {
            self.log_in(&present, Some(pin)).map(drop)
        })
    }

    fn in_session<T>(&self, job: impl FnOnce(&Session) -> Result<T, Error>) -> Result<T, Error> {
        Module::load(&self.module)?.with(&self.name, |present| job(&self.log_in(&present, None)?))
    }

    fn log_in(&self, present: &Present<'_>, given: Option<&str>) -> Result<Session, Error> {
        if present.about.user_pin_locked() {
            return Err(blocked(&self.name));
        }
        let session = present
            .library
            .open_rw_session(present.slot)
            .map_err(|error| self.failed(error))?;
        if !present.about.login_required() && !present.about.user_pin_initialized() {
            self.pins.note(&self.name, Ok(""));
            return Ok(session);
        }
        let pin = match given {
            Some(pin) => pin.to_owned().into(),
            None => self.pins.to_send(&self.name, misses(present))?,
        };
        match session.login(UserType::User, Some(&AuthPin::from(pin.as_str()))) {
            Ok(()) => {
                self.pins.note(&self.name, Ok(&pin));
                Ok(session)
            }
            // The token never saw this PIN.
            Err(
                error @ ModuleError::Pkcs11(
                    RvError::TokenNotPresent | RvError::SessionHandleInvalid,
                    _,
                ),
            ) => Err(self.failed(error)),
            // Whatever else went wrong may have counted as a miss.
            Err(error) => {
                let error = self.failed(error);
                let later = match error.fault {
                    Fault::WrongPin | Fault::PinBlocked => error.clone(),
                    _ => Error::new(
                        Fault::PinNeeded,
                        format!(
                            "The hardware token \"{}\" needs its PIN again.",
                            self.name.label
                        ),
                    ),
                };
                self.pins.note(&self.name, Err(later));
                Err(error)
            }
        }
    }

    fn make(&self, session: &Session, name: &str) -> Result<Handle, Error> {
        let shared = [
            Attribute::Token(true),
            id(name),
            Attribute::Label(label(name).into_bytes()),
        ];
        let public = [
            Attribute::Verify(true),
            Attribute::ModulusBits(2048.into()),
            Attribute::PublicExponent(vec![1, 0, 1]),
        ];
        let private = [
            Attribute::Private(true),
            Attribute::Sensitive(true),
            Attribute::Extractable(false),
            Attribute::Sign(true),
            Attribute::Decrypt(false),
            Attribute::Unwrap(false),
        ];
        let read = || {
            let (public, private) = session.generate_key_pair(
                &Mechanism::RsaPkcsKeyPairGen,
                &[&shared[..], &public].concat(),
                &[&shared[..], &private].concat(),
            )?;
            let numbers = session.get_attributes(
                public,
                &[AttributeType::Modulus, AttributeType::PublicExponent],
            )?;
            let guards = session.get_attributes(
                private,
                &[AttributeType::Sensitive, AttributeType::Extractable],
            )?;
            Ok([numbers, guards].concat())
        };
        match &read().map_err(|error| self.failed(error))?[..] {
            [
                Attribute::Modulus(modulus),
                Attribute::PublicExponent(exponent),
                Attribute::Sensitive(true),
                Attribute::Extractable(false),
            ] => Ok(Handle::new(name, KeyStore::Pkcs11, modulus, exponent)),
            _ => Err(Error::new(
                Fault::Unavailable,
                format!(
                    "The hardware token \"{}\" does not promise that its key can't be read out. Choose another.",
                    self.name.label
                ),
            )),
        }
    }

    fn delete(&self, session: &Session, name: &str) -> Result<(), Error> {
        let objects = session
            .find_objects(&[id(name)])
            .map_err(|error| self.failed(error))?;
        for object in objects {
            match session.destroy_object(object) {
                // A card deletes both halves together.
                Ok(()) | Err(ModuleError::Pkcs11(RvError::ObjectHandleInvalid, _)) => {}
                Err(error) => return Err(self.failed(error)),
            }
        }
        Ok(())
    }

    fn failed(&self, error: ModuleError) -> Error {
        explain(&self.name, &error)
    }
}

impl Keeper for Token {
    fn ready(&self) -> Result<KeyStore, Error> {
        Module::load(&self.module)?.with(&self.name, |present| {
            if present.about.user_pin_locked() {
                return Err(blocked(&self.name));
            }
            if present.about.login_required() || present.about.user_pin_initialized() {
                self.pins.to_send(&self.name, misses(&present))?;
            }
            Ok(KeyStore::Pkcs11)
        })
    }

    fn generate(&self, name: &str) -> Result<Handle, Error> {
        // A token that fills up may have stored one half of the pair.
        self.in_session(|session| {
            self.make(session, name)
                .inspect_err(|_| drop(self.delete(session, name)))
        })
    }

    fn sign(&self, key: &Handle, message: &[u8]) -> Result<Vec<u8>, Error> {
        self.in_session(|session| {
            let found =
                session.find_objects(&[Attribute::Class(ObjectClass::PRIVATE_KEY), id(&key.name)]);
            let private = found.map_err(|error| self.failed(error))?.pop();
            let private = private.ok_or_else(|| {
                Error::gone(&format!("The hardware token \"{}\"", self.name.label))
            })?;
            session
                .sign(&Mechanism::Sha256RsaPkcs, private, message)
                .map_err(|error| self.failed(error))
        })
    }

    fn destroy(&self, key: &Handle) -> Result<(), Error> {
        self.in_session(|session| self.delete(session, &key.name))
    }
}

fn misses(present: &Present<'_>) -> Misses {
    if present.about.user_pin_final_try() {
        Misses::AllButOne
    } else if present.about.user_pin_count_low() {
        Misses::Some
    } else {
        Misses::None
    }
}

fn id(name: &str) -> Attribute {
    Attribute::Id(name.as_bytes().into())
}
