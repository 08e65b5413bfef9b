//! The tokens that a device signs. A signature may be slow or cost the person a prompt, so a token
//! serves every try of a call for as long as a server would take it.

use std::sync::Arc;

use assent_keys::{Algorithm, PublicKey, Signer};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use ring::rand::{SystemRandom, generate};
use serde_json::{Value, json};

use crate::error::Error;
use crate::key::DeviceKey;

/// A token that is signed when it is needed.
pub(crate) struct Jwt {
    signer: Arc<dyn Signer>,
    header: Value,
    claims: Value,
    validity: Validity,
    /// The latest one, and its `iat`.
    signed: Option<(String, i64)>,
}

enum Validity {
    /// The server remembers its `jti`, and may have seen it in a try that failed.
    OneUse,
    Seconds(i64),
}

impl Jwt {
    /// It gets an `iat`, and an `exp` this many seconds later.
    pub(crate) fn lasting(seconds: i64, key: &DeviceKey, claims: Value) -> Self {
        Self {
            signer: key.signer.clone(),
            header: json!({"typ": "JWT"}),
            claims,
            validity: Validity::Seconds(seconds),
            signed: None,
        }
    }

    /// A DPoP proof. It gets an `iat` and a `jti`.
    pub(crate) fn proof(key: &DeviceKey, claims: Value) -> Self {
        let header = json!({"typ": "dpop+jwt", "jwk": jwk(key)});
        Self {
            signer: key.signer.clone(),
            header,
            claims,
            validity: Validity::OneUse,
            signed: None,
        }
    }

    /// The token to send at this time by the server's clock.
    pub(crate) async fn at(&mut self, now: i64) -> Result<String, Error> {
        if let (Validity::Seconds(lifetime), Some((token, issued_at))) = (&self.validity, &self.signed)
            // The other half of its life is for the way to the server.
            && (0..lifetime / 2).contains(&(now - issued_at))
        {
            return Ok(token.clone());
        }
        let token = self.sign(now).await?;
        self.signed = Some((token.clone(), now));
        Ok(token)
    }

    /// Drops a token that was signed by a wrong clock.
    pub(crate) fn forget(&mut self) {
        self.signed = None;
    }

    async fn sign(&mut self, now: i64) -> Result<String, Error> {
        let signer = self.signer.clone();
        self.header["alg"] = name(signer.algorithm()).into();
        self.claims["iat"] = now.into();
        match self.validity {
            Validity::OneUse => self.claims["jti"] = random_uuid()?.into(),
            Validity::Seconds(lifetime) => self.claims["exp"] = (now + lifetime).into(),
        }
        let header = BASE64URL.encode(self.header.to_string());
        let claims = BASE64URL.encode(self.claims.to_string());
        let message = format!("{header}.{claims}");
        let signing = tokio::task::spawn_blocking(move || {
            let signature = signer.sign(message.as_bytes())?;
            Ok(format!("{message}.{}", BASE64URL.encode(signature)))
        });
        signing
            .await
            .map_err(|error| Error::Key(error.to_string()))?
    }
}

pub(crate) fn jwk(key: &DeviceKey) -> Value {
    let algorithm = name(key.signer.algorithm());
    match key.signer.public_key() {
        PublicKey::Rsa { modulus, exponent } => {
            let (n, e) = (BASE64URL.encode(modulus), BASE64URL.encode(exponent));
            json!({"kty": "RSA", "alg": algorithm, "use": "sig", "e": e, "n": n})
        }
        PublicKey::P256 { x, y } => {
            let (x, y) = (BASE64URL.encode(x), BASE64URL.encode(y));
            json!({"kty": "EC", "alg": algorithm, "use": "sig", "crv": "P-256", "x": x, "y": y})
        }
    }
}

pub(crate) fn random_uuid() -> Result<String, Error> {
    let random = generate(&SystemRandom::new())
        .map_err(|_| Error::Key("the system gave no random numbers".into()))?;
    Ok(uuid::Builder::from_random_bytes(random.expose())
        .into_uuid()
        .to_string())
}

fn name(algorithm: Algorithm) -> &'static str {
    match algorithm {
        Algorithm::Rs256 => "RS256",
        Algorithm::Es256 => "ES256",
    }
}
