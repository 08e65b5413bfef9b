use ring::rand::SystemRandom;
use ring::signature::{
    ECDSA_P256_SHA256_FIXED_SIGNING as ES256, EcdsaKeyPair, KeyPair, RSA_PKCS1_SHA256, RsaKeyPair,
    RsaPublicKeyComponents,
};
use rsa::pkcs8::EncodePrivateKey;
use zeroize::Zeroizing;

use crate::error::Error;
use crate::signer::{Algorithm, KeyStore, PublicKey, Signer};

/// A private key in memory.
pub struct SoftwareKey {
    pkcs8: Zeroizing<Vec<u8>>,
    pair: Pair,
}

enum Pair {
    Rsa(RsaKeyPair),
    Ec(EcdsaKeyPair),
}

impl SoftwareKey {
    /// Makes a new key. An RSA key has 2048 bits, and can take a second.
    pub fn generate(algorithm: Algorithm) -> Result<Self, Error> {
        match algorithm {
            Algorithm::Rs256 => {
                let key =
                    rsa::PrivateKey::new(&mut getrandom::SysRng, 2048).map_err(Error::other)?;
                Self::from_pkcs8(key.to_pkcs8_der().map_err(Error::other)?.as_bytes())
            }
            Algorithm::Es256 => {
                let document = EcdsaKeyPair::generate_pkcs8(&ES256, &SystemRandom::new());
                Self::from_pkcs8(document.map_err(Error::other)?.as_ref())
            }
        }
    }

    /// Reads what [`Self::pkcs8`] gave.
    pub fn from_pkcs8(der: &[u8]) -> Result<Self, Error> {
        let pair = RsaKeyPair::from_pkcs8(der)
            .map(Pair::Rsa)
            .or_else(|_| EcdsaKeyPair::from_pkcs8(&ES256, der, &SystemRandom::new()).map(Pair::Ec))
            .map_err(|_| Error::other("it is neither an RSA nor a P-256 key in PKCS #8"))?;
        Ok(Self {
            pkcs8: Zeroizing::new(der.to_vec()),
            pair,
        })
    }

    /// The private key in PKCS #8 DER, unencrypted.
    pub fn pkcs8(&self) -> &[u8] {
        &self.pkcs8
    }
}

impl Signer for SoftwareKey {
    fn algorithm(&self) -> Algorithm {
        match self.pair {
            Pair::Rsa(_) => Algorithm::Rs256,
            Pair::Ec(_) => Algorithm::Es256,
        }
    }

    fn public_key(&self) -> PublicKey {
        match &self.pair {
            Pair::Rsa(pair) => {
                let public = RsaPublicKeyComponents::<Vec<u8>>::from(pair.public());
                PublicKey::Rsa {
                    modulus: public.n,
                    exponent: public.e,
                }
            }
            Pair::Ec(pair) => {
                // The first byte says that the point is uncompressed.
                let (x, y) = pair.public_key().as_ref()[1..].split_at(32);
                PublicKey::P256 {
                    x: x.into(),
                    y: y.into(),
                }
            }
        }
    }

    fn sign(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        let random = SystemRandom::new();
        match &self.pair {
            Pair::Rsa(pair) => {
                let mut signature = vec![0; pair.public().modulus_len()];
                pair.sign(&RSA_PKCS1_SHA256, &random, message, &mut signature)
                    .map_err(Error::other)?;
                Ok(signature)
            }
            Pair::Ec(pair) => Ok(pair
                .sign(&random, message)
                .map_err(Error::other)?
                .as_ref()
                .into()),
        }
    }

    /// Nothing outlasts the handle, but for the bytes that the caller stored.
    fn destroy(&self) -> Result<(), Error> {
        Ok(())
    }

    fn store(&self) -> KeyStore {
        KeyStore::Software
    }
}
