//! The tenant's own keys.

use jsonwebtoken::jwk::{Jwk, PublicKeyUse, ThumbprintHash};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header};
use rsa::pkcs1::EncodeRsaPrivateKey;
use serde::Serialize;
use serde_json::Value;

use crate::crypto::jwt::verify;
use crate::crypto::random::random_id;
use crate::http::refusal::Refusal;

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
        Ok(Self {
            private,
            public: DecodingKey::from_jwk(&jwk)?,
            jwk,
        })
    }

    pub(crate) fn sign(&self, claims: &impl Serialize) -> Result<String, Refusal> {
        let header = Header {
            kid: self.jwk.common.key_id.clone(),
            ..Header::new(Algorithm::RS256)
        };
        jsonwebtoken::encode(&header, claims, &self.private).map_err(Refusal::internal)
    }
}

impl InternalKey {
    pub(crate) fn generate() -> Self {
        Self(random_id("") + &random_id(""))
    }

    pub(crate) fn sign(&self, claims: &Value) -> Result<String, Refusal> {
        let key = EncodingKey::from_secret(self.0.as_bytes()).map_err(Refusal::internal)?;
        jsonwebtoken::encode(&Header::new(Algorithm::HS256), claims, &key)
            .map_err(Refusal::internal)
    }

    pub(crate) fn verify(&self, token: &str) -> Option<Value> {
        verify(
            token,
            &DecodingKey::from_secret(self.0.as_bytes()).ok()?,
            Algorithm::HS256,
        )
        .ok()
    }
}
