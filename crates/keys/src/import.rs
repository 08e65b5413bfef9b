//! Reads keys that another program made.

use rsa::pkcs1::RsaPublicKeyRef;
use rsa::pkcs8::der::asn1::{AnyRef, OctetStringRef};
use rsa::pkcs8::der::{Decode, Encode};
use rsa::pkcs8::{
    AlgorithmIdentifierRef, ObjectIdentifier, PrivateKeyInfoRef, SubjectPublicKeyInfoRef,
};
use zeroize::Zeroizing;

use crate::error::{Error, Fault};
use crate::kept::Handle;
use crate::signer::KeyStore;
use crate::software::SoftwareKey;

const RSA: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.113549.1.1.1");
const EC: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.2.1");
const P256: ObjectIdentifier = ObjectIdentifier::new_unwrap("1.2.840.10045.3.1.7");

impl SoftwareKey {
    /// Reads a private key in DER: PKCS #8, RSA's PKCS #1, or P-256's SEC 1.
    pub fn from_der(der: &[u8]) -> Option<Self> {
        let wrapped = |oid, parameters| {
            let algorithm = AlgorithmIdentifierRef {
                oid,
                parameters: Some(parameters),
            };
            let info = PrivateKeyInfoRef::new(algorithm, OctetStringRef::new(der).ok()?);
            Self::from_pkcs8(&Zeroizing::new(info.to_der().ok()?)).ok()
        };
        Self::from_pkcs8(der)
            .ok()
            .or_else(|| wrapped(RSA, AnyRef::NULL))
            .or_else(|| wrapped(EC, (&P256).into()))
    }
}

impl Handle {
    /// From an RSA public key in DER: a SubjectPublicKeyInfo, as Java gives, or PKCS #1, as Apple's systems do.
    pub fn from_der(name: &str, store: KeyStore, der: &[u8]) -> Result<Self, Error> {
        let inner = SubjectPublicKeyInfoRef::from_der(der)
            .map_or(der, |info| info.subject_public_key.raw_bytes());
        let key = RsaPublicKeyRef::from_der(inner).map_err(|_| {
            let message = "The key's store gave a public key that is not RSA in DER. It must hold an RSA key of 2048 bits or more.";
            Error::new(Fault::Unavailable, message)
        })?;
        Ok(Self::new(
            name,
            store,
            key.modulus.as_bytes(),
            key.public_exponent.as_bytes(),
        ))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::signer::{Algorithm, PublicKey, Signer};

    #[test]
    fn a_private_key_is_the_same_with_its_wrapper_or_without() {
        for algorithm in [Algorithm::Rs256, Algorithm::Es256] {
            let key = SoftwareKey::generate(algorithm).unwrap();
            let info = PrivateKeyInfoRef::from_der(key.pkcs8()).unwrap();
            for der in [key.pkcs8(), info.private_key.as_bytes()] {
                let read = SoftwareKey::from_der(der).unwrap();
                assert_eq!(read.public_key(), key.public_key());
                assert!(SoftwareKey::from_der(&der[..der.len() - 1]).is_none());
            }
        }
    }

    #[test]
    fn so_is_a_public_key() {
        let key = SoftwareKey::generate(Algorithm::Rs256)
            .unwrap()
            .public_key();
        let whole = key.rsa_der().unwrap();
        let info = SubjectPublicKeyInfoRef::from_der(&whole).unwrap();
        for der in [&whole[..], info.subject_public_key.raw_bytes()] {
            let Handle {
                modulus, exponent, ..
            } = Handle::from_der("", KeyStore::App, der).unwrap();
            assert_eq!(PublicKey::Rsa { modulus, exponent }, key);
            assert!(Handle::from_der("", KeyStore::App, &der[1..]).is_err());
        }
    }
}
