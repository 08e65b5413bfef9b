use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use sha2::{Digest, Sha256};
use subtle::ConstantTimeEq;

pub(crate) fn same_secret(given: &str, expected: &str) -> bool {
    given.as_bytes().ct_eq(expected.as_bytes()).into()
}

pub(crate) fn sha256(bytes: impl AsRef<[u8]>) -> String {
    BASE64URL.encode(Sha256::digest(bytes))
}

/// The left half of the SHA-256, as an ID token's `c_hash` has it.
pub(crate) fn half_sha256(text: &str) -> String {
    data_encoding::BASE64URL_NOPAD.encode(&Sha256::digest(text)[..16])
}
