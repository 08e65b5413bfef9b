use std::fmt;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use ring::rand::{SecureRandom, SystemRandom};
use ring::signature::{
    ECDSA_P256_SHA256_FIXED_SIGNING as ES256, EcdsaKeyPair, KeyPair, RSA_PKCS1_SHA256, RsaKeyPair,
    RsaPublicKeyComponents,
};
use rsa::pkcs8::EncodePrivateKey;
use serde_json::{Value, json};
use zeroize::Zeroizing;

use crate::Error;

/// The kind of key that a device signs with.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum KeyKind {
    /// RSA-2048, as Auth0's SDKs use.
    #[default]
    Rs256,
    /// P-256. Much quicker to make, but Auth0's SDKs don't use it, so a tenant may refuse it.
    Es256,
}

/// A device's private key.
pub struct DeviceKey {
    pkcs8: Zeroizing<Vec<u8>>,
    pair: Pair,
}

enum Pair {
    Rsa(RsaKeyPair),
    Ec(EcdsaKeyPair),
}

impl DeviceKey {
    /// Makes a new key. An RSA key can take a second, so keep this off an async runtime's threads.
    pub fn generate(kind: KeyKind) -> Result<Self, Error> {
        match kind {
            KeyKind::Rs256 => {
                let key = rsa::PrivateKey::new(&mut getrandom::SysRng, 2048).map_err(unusable)?;
                Self::from_pkcs8(key.to_pkcs8_der().map_err(unusable)?.as_bytes())
            }
            KeyKind::Es256 => {
                let document = EcdsaKeyPair::generate_pkcs8(&ES256, &SystemRandom::new());
                Self::from_pkcs8(document.map_err(unusable)?.as_ref())
            }
        }
    }

    /// Reads what [`Self::pkcs8`] gave.
    pub fn from_pkcs8(der: &[u8]) -> Result<Self, Error> {
        let pair = RsaKeyPair::from_pkcs8(der)
            .map(Pair::Rsa)
            .or_else(|_| EcdsaKeyPair::from_pkcs8(&ES256, der, &SystemRandom::new()).map(Pair::Ec))
            .map_err(|_| unusable("it is neither an RSA nor a P-256 key in PKCS #8"))?;
        Ok(Self { pkcs8: Zeroizing::new(der.to_vec()), pair })
    }

    /// The private key in PKCS #8 DER, unencrypted. Seal it before storing it.
    pub fn pkcs8(&self) -> &[u8] {
        &self.pkcs8
    }

    pub(crate) fn jwk(&self) -> Value {
        match &self.pair {
            Pair::Rsa(pair) => {
                let public = RsaPublicKeyComponents::<Vec<u8>>::from(pair.public());
                let (n, e) = (BASE64URL.encode(public.n), BASE64URL.encode(public.e));
                json!({"kty": "RSA", "alg": "RS256", "use": "sig", "e": e, "n": n})
            }
            Pair::Ec(pair) => {
                let (x, y) = pair.public_key().as_ref()[1..].split_at(32);
                let (x, y) = (BASE64URL.encode(x), BASE64URL.encode(y));
                json!({"kty": "EC", "alg": "ES256", "use": "sig", "crv": "P-256", "x": x, "y": y})
            }
        }
    }

    /// A compact JWT. The algorithm is added to `header`.
    pub(crate) fn sign(&self, mut header: Value, claims: &Value) -> Result<String, Error> {
        header["alg"] = if matches!(self.pair, Pair::Rsa(_)) { "RS256" } else { "ES256" }.into();
        let message =
            format!("{}.{}", BASE64URL.encode(header.to_string()), BASE64URL.encode(claims.to_string()));
        let random = SystemRandom::new();
        let signature = match &self.pair {
            Pair::Rsa(pair) => {
                let mut signature = vec![0; pair.public().modulus_len()];
                pair.sign(&RSA_PKCS1_SHA256, &random, message.as_bytes(), &mut signature)
                    .map_err(unusable)?;
                signature
            }
            Pair::Ec(pair) => pair.sign(&random, message.as_bytes()).map_err(unusable)?.as_ref().to_vec(),
        };
        Ok(format!("{message}.{}", BASE64URL.encode(signature)))
    }
}

impl fmt::Debug for DeviceKey {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("DeviceKey")
    }
}

/// A version 4 UUID.
pub(crate) fn random_uuid() -> Result<String, Error> {
    let mut bytes = [0; 16];
    SystemRandom::new().fill(&mut bytes).map_err(|_| unusable("the system gave no random numbers"))?;
    bytes[6] = bytes[6] & 0x0f | 0x40;
    bytes[8] = bytes[8] & 0x3f | 0x80;
    let hex = data_encoding::HEXLOWER.encode(&bytes);
    Ok([&hex[..8], &hex[8..12], &hex[12..16], &hex[16..20], &hex[20..]].join("-"))
}

fn unusable(cause: impl ToString) -> Error {
    Error::Key(cause.to_string())
}
