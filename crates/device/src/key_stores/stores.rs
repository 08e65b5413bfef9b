//! This machine's stores, and the way from a stored reference to a handle that signs.

use std::path::Path;
use std::sync::Arc;

use assent_keys::pkcs11::{Pins, Token, TokenName};
use assent_keys::{Handle, Keeper, KeptKey, Signer, SoftwareKey, Tpm};
use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use zeroize::Zeroizing;

use crate::error::{Error, ErrorKind};
use crate::format::account::KeyReference;
use crate::options::Options;

/// Clones share their PINs.
#[derive(Clone)]
pub(crate) struct Stores {
    pub(crate) pins: Arc<Pins>,
    pub(super) tpm: Tpm,
    system: Option<Arc<dyn Keeper>>,
}

impl Stores {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            pins: Pins::new(
                options.pin.as_ref().map(Secret::expose),
                options.pin_token.as_deref(),
            )
            .into(),
            tpm: Tpm::new(options.tpm.as_deref()),
            system: options.system_keys.clone(),
        }
    }

    /// It calls no store, so the thread that keeps the home never waits for one.
    pub(crate) fn signer(
        &self,
        reference: &KeyReference,
        stored: Option<Secret>,
    ) -> Result<Arc<dyn Signer>, Error> {
        let decode = |text: &str| BASE64.decode(text).map_err(Error::other);
        let stored = Zeroizing::new(decode(stored.as_ref().map_or("", Secret::expose))?);
        let Some((store, key)) = reference.kept() else {
            return Ok(Arc::new(SoftwareKey::from_pkcs8(&stored)?));
        };
        let mut handle = Handle::new(
            reference.name(),
            store,
            &decode(&key.modulus)?,
            &decode(&key.exponent)?,
        );
        handle.wrapped = stored;
        let keeper = self
            .keeper(reference)
            .unwrap_or_else(|| Arc::new(Elsewhere));
        Ok(Arc::new(KeptKey::new(keeper, handle)))
    }

    pub(crate) fn token_of(&self, reference: &KeyReference) -> Option<Token> {
        let KeyReference::Pkcs11 {
            module,
            token,
            serial,
            ..
        } = reference
        else {
            return None;
        };
        Some(self.token(
            module,
            TokenName {
                label: token.clone(),
                serial: serial.clone(),
            },
        ))
    }

    pub(super) fn token(&self, module: &Path, name: TokenName) -> Token {
        Token {
            module: module.into(),
            name,
            pins: self.pins.clone(),
        }
    }

    pub(crate) fn system(&self) -> Result<Arc<dyn Keeper>, Error> {
        let message = "This system has no key store of its own. Choose the TPM, a hardware token or software.";
        self.system
            .clone()
            .ok_or_else(|| Error::new(ErrorKind::KeyStoreUnavailable, message))
    }

    fn keeper(&self, reference: &KeyReference) -> Option<Arc<dyn Keeper>> {
        match (reference, self.token_of(reference)) {
            (_, Some(token)) => Some(Arc::new(token)),
            (KeyReference::Tpm(_), _) => Some(Arc::new(self.tpm.clone())),
            _ => self.system.clone(),
        }
    }
}

/// The store of another system, for a home that was copied from there. Its accounts can still be removed.
struct Elsewhere;

impl Keeper for Elsewhere {
    fn ready(&self) -> Result<assent_keys::KeyStore, assent_keys::Error> {
        Err(assent_keys::Error::gone("This system"))
    }

    fn generate(&self, _: &str) -> Result<Handle, assent_keys::Error> {
        Err(assent_keys::Error::gone("This system"))
    }

    fn sign(&self, _: &Handle, _: &[u8]) -> Result<Vec<u8>, assent_keys::Error> {
        Err(assent_keys::Error::gone("This system"))
    }

    fn destroy(&self, _: &Handle) -> Result<(), assent_keys::Error> {
        Ok(())
    }
}
