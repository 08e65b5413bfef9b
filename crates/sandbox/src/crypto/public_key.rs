use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use jsonwebtoken::{Algorithm, DecodingKey};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::crypto::jwt::verify;

/// A device's key, read from a JWK.
#[derive(Clone, Deserialize, Serialize)]
#[serde(try_from = "Value", into = "Value")]
pub(crate) struct PublicKey {
    jwk: Value,
    key: DecodingKey,
    algorithm: Algorithm,
    /// The key's numbers with no leading zeros, for comparing.
    pub(crate) parts: Vec<Vec<u8>>,
}

impl PublicKey {
    /// A token's claims, if this key signed it.
    pub(crate) fn verify(&self, token: &str) -> Result<Value, String> {
        verify(token, &self.key, self.algorithm)
    }

    pub(crate) fn read(jwk: &Value) -> Result<Self, &'static str> {
        let text = |name: &str| jwk[name].as_str().unwrap_or_default().trim_end_matches('=');
        // Android writes the modulus with a leading zero byte.
        let number = |name| -> Vec<u8> {
            BASE64URL
                .decode(text(name))
                .unwrap_or_default()
                .into_iter()
                .skip_while(|byte| *byte == 0)
                .collect()
        };
        if jwk.get("d").is_some() {
            return Err("the JWK holds a private key");
        }
        match (text("kty"), text("alg"), text("crv")) {
            ("RSA", "RS256" | "", _) => {
                let (n, e) = (number("n"), number("e"));
                if !(256..=512).contains(&n.len()) || e.is_empty() {
                    return Err("the RSA key must have 2048 to 4096 bits, and an exponent");
                }
                let key = DecodingKey::from_rsa_raw_components(&n, &e);
                Ok(Self {
                    jwk: jwk.clone(),
                    key,
                    algorithm: Algorithm::RS256,
                    parts: vec![n, e],
                })
            }
            ("EC", "ES256" | "", "P-256") if text("x").len() == 43 && text("y").len() == 43 => {
                let key = DecodingKey::from_ec_components(text("x"), text("y"))
                    .map_err(|_| "x or y is not base64url")?;
                Ok(Self {
                    jwk: jwk.clone(),
                    key,
                    algorithm: Algorithm::ES256,
                    parts: vec![number("x"), number("y")],
                })
            }
            _ => Err("the JWK must be RSA for RS256, or P-256 for ES256"),
        }
    }
}

impl TryFrom<Value> for PublicKey {
    type Error = &'static str;

    fn try_from(jwk: Value) -> Result<Self, Self::Error> {
        Self::read(&jwk)
    }
}

impl From<PublicKey> for Value {
    fn from(key: PublicKey) -> Self {
        key.jwk
    }
}
