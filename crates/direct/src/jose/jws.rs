use std::sync::Arc;

use assent_keys::Signer;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::jose::encoding::{decode, encode, json};
use crate::jose::jwk::Jwk;

/// A compact JWS (RFC 7515) that has been split, and not yet verified.
pub struct Jws<'a> {
    header: Header,
    payload: String,
    signed: &'a str,
    signature: Vec<u8>,
}

#[derive(Serialize, Deserialize)]
struct Header {
    alg: String,
    #[serde(default)]
    typ: String,
    #[serde(default)]
    kid: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    jwk: Option<Jwk>,
    /// No extension is understood, so a header with this is refused.
    #[serde(skip_serializing)]
    crit: Option<serde_json::Value>,
}

/// Signs off the async threads, since a key's store may block. The header names the key and holds it.
pub async fn sign(
    key: &Arc<dyn Signer>,
    typ: &str,
    payload: &(impl Serialize + Sync),
) -> Result<String, Error> {
    let jwk = Jwk::from(key.public_key());
    let header = Header {
        alg: jwk.algorithm().into(),
        typ: typ.into(),
        kid: jwk.thumbprint(),
        jwk: Some(jwk),
        crit: None,
    };
    let signed = format!("{}.{}", encode(json(&header)?), encode(json(payload)?));
    add_signature(key.clone(), signed).await
}

async fn add_signature(key: Arc<dyn Signer>, signed: String) -> Result<String, Error> {
    let sign = move || Ok(format!("{signed}.{}", encode(key.sign(signed.as_bytes())?)));
    let signing = tokio::task::spawn_blocking(sign);
    signing.await.map_err(|_| Error::Cryptography)?
}

impl<'a> Jws<'a> {
    /// `None` if the text is no JWS.
    pub fn parse(text: &'a str) -> Option<Self> {
        let (signed, signature) = text.rsplit_once('.')?;
        let (header, payload) = signed.split_once('.')?;
        let header: Header = serde_json::from_slice(&decode(header)?).ok()?;
        header.crit.is_none().then_some(())?;
        Some(Self {
            header,
            payload: String::from_utf8(decode(payload)?).ok()?,
            signed,
            signature: decode(signature)?,
        })
    }

    /// The id of the key that it says it was signed with.
    pub fn key_id(&self) -> &str {
        &self.header.kid
    }

    /// The key that it says it was signed with. That alone proves nothing of who signed.
    pub fn own_key(&self) -> Option<&Jwk> {
        self.header.jwk.as_ref()
    }

    /// Its payload, if it is of this type and this key signed it.
    pub fn verified_text(&self, key: &Jwk, typ: &str) -> Option<&str> {
        (self.header.typ == typ && self.header.alg == key.algorithm()).then_some(())?;
        key.verify(self.signed.as_bytes(), &self.signature)?;
        Some(&self.payload)
    }

    /// The same, read from its JSON.
    pub fn verified<T: DeserializeOwned>(&self, key: &Jwk, typ: &str) -> Option<T> {
        serde_json::from_str(self.verified_text(key, typ)?).ok()
    }
}
