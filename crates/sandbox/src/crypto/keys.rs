//! The tenant's own keys.

use base64::Engine;
use base64::engine::general_purpose::{STANDARD as BASE64, URL_SAFE_NO_PAD as BASE64URL};
use jsonwebtoken::{Algorithm, DecodingKey, EncodingKey, Header};
use rcgen::SigningKey;
use ring::rsa::{KeyPair, PublicKeyComponents};
use serde::Serialize;
use serde_json::{Value, json};
use sha1::{Digest, Sha1};

use crate::crypto::certificate::RsaSigner;
use crate::crypto::jwt::verify;
use crate::crypto::secrets::sha256;
use crate::http::refusal::Refusal;

/// Signs ID and access tokens, with `ring`, which is several times as fast as `rsa`.
pub(crate) struct TokenKey {
    private: KeyPair,
    public: DecodingKey,
    pub(crate) jwk: Value,
}

/// Signs the tokens that only the tenant reads: transaction and MFA tokens.
pub(crate) struct InternalKey(pub(crate) String);

impl TokenKey {
    pub(crate) fn from_pkcs1(der: &[u8]) -> Result<Self, String> {
        let private = KeyPair::from_der(der).map_err(|error| error.to_string())?;
        let PublicKeyComponents::<Vec<u8>> { n, e } = private.public().into();
        let public = DecodingKey::from_rsa_raw_components(&n, &e);
        let (n, e) = (BASE64URL.encode(n), BASE64URL.encode(e));
        // The thumbprint of RFC 7638.
        let kid = sha256(format!(r#"{{"e":"{e}","kty":"RSA","n":"{n}"}}"#));
        let certificate = RsaSigner(&private)
            .certificate()
            .map_err(|error| error.to_string())?;
        let jwk = json!({
            "kty": "RSA",
            "use": "sig",
            "alg": "RS256",
            "kid": kid,
            "n": n,
            "e": e,
            "x5c": [BASE64.encode(&certificate)],
            "x5t": BASE64URL.encode(Sha1::digest(&certificate)),
        });
        Ok(Self {
            private,
            public,
            jwk,
        })
    }

    /// `kind` is the header's `typ`.
    pub(crate) fn sign(&self, kind: &str, claims: &impl Serialize) -> Result<String, Refusal> {
        let header = json!({"alg": "RS256", "typ": kind, "kid": self.jwk["kid"]}).to_string();
        let claims = serde_json::to_string(claims).map_err(Refusal::internal)?;
        let message = format!("{}.{}", BASE64URL.encode(header), BASE64URL.encode(claims));
        let signature = RsaSigner(&self.private)
            .sign(message.as_bytes())
            .map_err(Refusal::internal)?;
        Ok(format!("{message}.{}", BASE64URL.encode(signature)))
    }

    pub(crate) fn verify(&self, token: &str) -> Option<Value> {
        verify(token, &self.public, Algorithm::RS256).ok()
    }
}

impl InternalKey {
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
