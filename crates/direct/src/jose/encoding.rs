use data_encoding::BASE64URL_NOPAD;
use ring::digest::{SHA256, digest};
use ring::rand::{SecureRandom, SystemRandom};
use serde::Serialize;

use crate::error::Error;

pub(crate) fn encode(bytes: impl AsRef<[u8]>) -> String {
    BASE64URL_NOPAD.encode(bytes.as_ref())
}

/// Strict, so that bytes have one spelling.
pub(crate) fn decode(text: &str) -> Option<Vec<u8>> {
    BASE64URL_NOPAD.decode(text.as_bytes()).ok()
}

pub(crate) fn json(value: &impl Serialize) -> Result<String, Error> {
    serde_json::to_string(value).map_err(|_| Error::Invalid("A message can't be written as JSON"))
}

/// The SHA-256 of a text, in base64url.
pub fn sha256(text: &str) -> String {
    encode(digest(&SHA256, text.as_bytes()))
}

/// So many random bytes, in base64url.
pub fn random(length: usize) -> Result<String, Error> {
    let mut bytes = zeroize::Zeroizing::new(vec![0; length]);
    SystemRandom::new().fill(&mut bytes)?;
    Ok(encode(&*bytes))
}
