//! A TPM, through Windows's platform provider.

use assent_cng::{Failure, Provider};
use ring::digest::{SHA256, digest};

use crate::error::{Error, Fault};
use crate::kept::{Handle, Keeper, label};
use crate::signer::KeyStore;

pub(crate) struct PlatformProvider;

impl Keeper for PlatformProvider {
    fn ready(&self) -> Result<KeyStore, Error> {
        Provider::open()?;
        Ok(KeyStore::WindowsTpm)
    }

    fn generate(&self, name: &str) -> Result<Handle, Error> {
        let provider = Provider::open()?;
        let key = provider.create(&label(name))?;
        match key.public_numbers() {
            Ok((modulus, exponent)) => {
                Ok(Handle::new(name, KeyStore::WindowsTpm, &modulus, &exponent))
            }
            Err(failure) => {
                // The first failure is the one to report.
                let _ = key.delete();
                Err(failure.into())
            }
        }
    }

    fn sign(&self, key: &Handle, message: &[u8]) -> Result<Vec<u8>, Error> {
        Ok(Provider::open()?
            .key(&label(&key.name))?
            .sign_sha256(digest(&SHA256, message).as_ref())?)
    }

    fn destroy(&self, key: &Handle) -> Result<(), Error> {
        match Provider::open()?.key(&label(&key.name)) {
            Err(Failure::NoSuchKey) => Ok(()),
            found => Ok(found?.delete()?),
        }
    }
}

impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        match failure {
            Failure::NoSuchKey => Self::gone("This TPM"),
            Failure::Full => Self::new(
                Fault::Full,
                "The TPM is full. Remove an account that you no longer use.",
            ),
            Failure::Other(cause) => Self::new(
                Fault::Unavailable,
                format!(
                    "Windows can't use a TPM here ({cause}). Check in Windows Security that this machine has one, and that it is ready."
                ),
            ),
        }
    }
}
