//! What every kind of code is made from: a shared key, and a hash.

use std::fmt;

use ring::hmac;
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use crate::error::{Error, refuse};

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub(crate) struct Key(Zeroizing<Vec<u8>>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
pub(crate) enum Hash {
    Sha1,
    Sha256,
    Sha512,
}

impl Key {
    /// From base32 in either case, with or without spaces, dashes and padding.
    pub(crate) fn read(text: &str) -> Result<Self, Error> {
        // Many services draw random letters, so the unused bits of the last one are not zero.
        static LENIENT: std::sync::LazyLock<Option<data_encoding::Encoding>> =
            std::sync::LazyLock::new(|| {
                let mut lenient = data_encoding::BASE32_NOPAD.specification();
                lenient.check_trailing_bits = false;
                lenient.encoding().ok()
            });
        let decoded = LENIENT
            .as_ref()
            .and_then(|base32| base32.decode(letters(text).as_bytes()).ok());
        match decoded {
            Some(bytes) if !bytes.is_empty() => Ok(Self(bytes.into())),
            _ => Err(refuse("its secret is not base32")),
        }
    }

    #[cfg(feature = "exports")]
    pub(crate) fn bytes(&self) -> &[u8] {
        &self.0
    }

    pub(crate) fn base32(&self) -> Zeroizing<String> {
        Zeroizing::new(data_encoding::BASE32_NOPAD.encode(&self.0))
    }

    /// The 31 bits that RFC 4226 truncates a step's HMAC to.
    pub(crate) fn number(&self, hash: Hash, step: [u8; 8]) -> u32 {
        let algorithm = match hash {
            Hash::Sha1 => hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY,
            Hash::Sha256 => hmac::HMAC_SHA256,
            Hash::Sha512 => hmac::HMAC_SHA512,
        };
        let tag = hmac::sign(&hmac::Key::new(algorithm, &self.0), &step);
        let tag = tag.as_ref();
        let at = usize::from(tag[tag.len() - 1] & 0x0f);
        u32::from_be_bytes([tag[at] & 0x7f, tag[at + 1], tag[at + 2], tag[at + 3]])
    }
}

impl fmt::Debug for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("[secret]")
    }
}

impl Hash {
    pub(crate) fn read(name: Option<&str>) -> Result<Self, Error> {
        let name = name.unwrap_or("SHA1").to_ascii_uppercase().replace('-', "");
        // Ente writes `Algorithm.sha1`.
        match name.trim_start_matches("ALGORITHM.") {
            "SHA1" => Ok(Self::Sha1),
            "SHA256" => Ok(Self::Sha256),
            "SHA512" => Ok(Self::Sha512),
            _ => Err(refuse("its algorithm is not SHA1, SHA256 or SHA512")),
        }
    }

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sha1 => "SHA1",
            Self::Sha256 => "SHA256",
            Self::Sha512 => "SHA512",
        }
    }
}

/// A secret in upper case, without its gaps and its padding.
pub(crate) fn letters(text: &str) -> Zeroizing<String> {
    let unpadded = text.trim_end_matches(|c: char| c == '=' || c.is_whitespace());
    let kept = unpadded
        .chars()
        .filter(|c| !c.is_whitespace() && !matches!(c, '-' | '+'));
    Zeroizing::new(kept.map(|c| c.to_ascii_uppercase()).collect())
}
