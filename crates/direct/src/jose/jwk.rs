use assent_keys::PublicKey;
use ring::signature::{
    ECDSA_P256_SHA256_FIXED, RSA_PKCS1_2048_8192_SHA256, RsaPublicKeyComponents, UnparsedPublicKey,
};
use serde::{Deserialize, Serialize};

use crate::jose::encoding::{decode, encode, sha256};

/// A public key (RFC 7517).
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(tag = "kty")]
#[allow(missing_docs, reason = "the usual names")]
pub enum Jwk {
    #[serde(rename = "EC")]
    Ec { crv: String, x: String, y: String },
    #[serde(rename = "RSA")]
    Rsa { n: String, e: String },
}

impl Jwk {
    /// The name of the only algorithm that it verifies.
    pub fn algorithm(&self) -> &'static str {
        match self {
            Self::Ec { .. } => "ES256",
            Self::Rsa { .. } => "RS256",
        }
    }

    /// Its name, by RFC 7638.
    pub fn thumbprint(&self) -> String {
        let text = |member: &str| serde_json::Value::from(member);
        sha256(&match self {
            Self::Ec { crv, x, y } => {
                let (crv, x, y) = (text(crv), text(x), text(y));
                format!(r#"{{"crv":{crv},"kty":"EC","x":{x},"y":{y}}}"#)
            }
            Self::Rsa { n, e } => format!(r#"{{"e":{},"kty":"RSA","n":{}}}"#, text(e), text(n)),
        })
    }

    pub(super) fn verify(&self, message: &[u8], signature: &[u8]) -> Option<()> {
        match self {
            Self::Ec { .. } => UnparsedPublicKey::new(&ECDSA_P256_SHA256_FIXED, self.point()?)
                .verify(message, signature),
            Self::Rsa { n, e } => RsaPublicKeyComponents {
                n: decode(n)?,
                e: decode(e)?,
            }
            .verify(&RSA_PKCS1_2048_8192_SHA256, message, signature),
        }
        .ok()
    }

    /// A P-256 key as an uncompressed point.
    pub(crate) fn point(&self) -> Option<Vec<u8>> {
        let Self::Ec { crv, x, y } = self else {
            return None;
        };
        let (x, y) = (decode(x)?, decode(y)?);
        (crv == "P-256" && x.len() == 32 && y.len() == 32).then(|| [&[4], &*x, &*y].concat())
    }

    pub(crate) fn from_point(point: &[u8]) -> Option<Self> {
        let numbers = point.strip_prefix(&[4]).filter(|it| it.len() == 64)?;
        let (x, y) = (numbers[..32].into(), numbers[32..].into());
        Some(PublicKey::P256 { x, y }.into())
    }
}

impl From<PublicKey> for Jwk {
    fn from(key: PublicKey) -> Self {
        let number =
            |bytes: Vec<u8>| encode(&bytes[bytes.iter().take_while(|it| **it == 0).count()..]);
        match key {
            PublicKey::P256 { x, y } => Self::Ec {
                crv: "P-256".into(),
                x: encode(x),
                y: encode(y),
            },
            PublicKey::Rsa { modulus, exponent } => Self::Rsa {
                n: number(modulus),
                e: number(exponent),
            },
        }
    }
}
