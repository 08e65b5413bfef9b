use data_encoding::BASE32;
use ring::signature::{RSA_PKCS1_2048_8192_SHA256, UnparsedPublicKey};
use url::Url;

/// A device's standing with a server. Store it with its key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Token {
    /// The address that it enrolled at.
    pub url: Url,
    /// The server's name for it.
    pub serial: String,
    /// The key that the server signs this token's challenges with, in PKCS #1 DER.
    pub server_key: Vec<u8>,
}

impl Token {
    /// Whether the server made this signature, which is in base32, over this text.
    pub(crate) fn verifies(&self, text: &str, signature: &str) -> bool {
        let key = UnparsedPublicKey::new(&RSA_PKCS1_2048_8192_SHA256, &self.server_key);
        BASE32
            .decode(signature.as_bytes())
            .is_ok_and(|signature| key.verify(text.as_bytes(), &signature).is_ok())
    }
}
