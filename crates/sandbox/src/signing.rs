//! The tenant's own keys, and the check of anybody's signature.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use jsonwebtoken::jwk::{Jwk, PublicKeyUse, ThumbprintHash};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header, Validation};
use rsa::pkcs1::EncodeRsaPrivateKey;
use serde::Serialize;
use serde_json::Value;
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

use crate::refusal::Refusal;

/// Signs ID and access tokens.
pub(crate) struct TokenKey {
    private: EncodingKey,
    pub(crate) public: DecodingKey,
    pub(crate) jwk: Jwk,
}

/// Signs the tokens that only the tenant reads: transaction and MFA tokens.
pub(crate) struct InternalKey(String);

impl TokenKey {
    pub(crate) fn generate() -> Result<Self, Box<dyn std::error::Error + Send + Sync>> {
        let der = rsa::PrivateKey::new(&mut getrandom::SysRng, 2048)?.to_pkcs1_der()?;
        let private = EncodingKey::from_rsa_der(der.as_bytes());
        let mut jwk = Jwk::from_encoding_key(&private, Algorithm::RS256)?;
        jwk.common.key_id = Some(jwk.thumbprint(ThumbprintHash::SHA256)?);
        jwk.common.public_key_use = Some(PublicKeyUse::Signature);
        Ok(Self { private, public: DecodingKey::from_jwk(&jwk)?, jwk })
    }

    pub(crate) fn sign(&self, claims: &impl Serialize) -> Result<String, Refusal> {
        let header = Header { kid: self.jwk.common.key_id.clone(), ..Header::new(Algorithm::RS256) };
        jsonwebtoken::encode(&header, claims, &self.private).map_err(Refusal::internal)
    }
}

impl InternalKey {
    pub(crate) fn generate() -> Self {
        Self(random_id("") + &random_id(""))
    }

    pub(crate) fn sign(&self, claims: &Value) -> Result<String, Refusal> {
        let key = EncodingKey::from_secret(self.0.as_bytes()).map_err(Refusal::internal)?;
        jsonwebtoken::encode(&Header::new(Algorithm::HS256), claims, &key).map_err(Refusal::internal)
    }

    pub(crate) fn verify(&self, token: &str) -> Option<Value> {
        verify(token, &DecodingKey::from_secret(self.0.as_bytes()).ok()?, Algorithm::HS256).ok()
    }
}

/// Checks the signature alone. Callers check the claims, against the tenant's movable clock.
pub(crate) fn verify(token: &str, key: &DecodingKey, algorithm: Algorithm) -> Result<Value, String> {
    let mut validation = Validation::new(algorithm);
    validation.required_spec_claims.clear();
    (validation.validate_exp, validation.validate_nbf, validation.validate_aud) = (false, false, false);
    let token = jsonwebtoken::decode(token, key, &validation);
    token.map(|token| token.claims).map_err(|error| format!("the signature does not match the key ({error})"))
}

/// How far another machine's clock may differ from the tenant's.
pub(crate) const LEEWAY: i64 = 30;

/// Checks `iat` and `exp`, and that the token was not made to last longer than `longest` seconds.
pub(crate) fn check_times(claims: &Value, now: i64, longest: i64) -> Result<(), String> {
    match (claims["iat"].as_i64(), claims["exp"].as_i64()) {
        (None, _) | (_, None) => Err("iat and exp must be whole numbers".into()),
        (Some(issued), _) if issued > now + LEEWAY => Err("iat is in the future".into()),
        (_, Some(expiry)) if expiry <= now => Err("exp has passed: the token has expired".into()),
        (Some(issued), Some(expiry)) if expiry.saturating_sub(issued) > longest => {
            Err(format!("exp is more than {longest} seconds after iat"))
        }
        _ => Ok(()),
    }
}

pub(crate) fn check_claim(claims: &Value, name: &str, expected: &str) -> Result<(), String> {
    if claims[name] == expected { Ok(()) } else { Err(format!("{name} is not the expected value")) }
}

pub(crate) fn same_secret(given: &str, expected: &str) -> bool {
    given.as_bytes().ct_eq(expected.as_bytes()).into()
}

pub(crate) fn sha256(bytes: impl AsRef<[u8]>) -> String {
    BASE64URL.encode(Sha256::digest(bytes))
}

pub(crate) fn random_id(prefix: &str) -> String {
    format!("{prefix}{}", data_encoding::HEXLOWER.encode(&random_bytes::<16>()))
}

#[expect(clippy::expect_used, reason = "with no random numbers, nothing here is safe to serve")]
pub(crate) fn random_bytes<const N: usize>() -> [u8; N] {
    let mut bytes = [0; N];
    getrandom::fill(&mut bytes).expect("the system gives random numbers");
    bytes
}
