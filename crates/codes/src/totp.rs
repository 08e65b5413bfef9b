use ring::hmac;
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use crate::error::Error;

/// A source of one-time codes ([RFC 6238](https://www.rfc-editor.org/rfc/rfc6238)).
/// Its serialized form holds the secret.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Totp {
    secret: Zeroizing<Key>,
    algorithm: Hash,
    digits: u32,
    period: std::num::NonZeroU32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "UPPERCASE")]
enum Hash {
    Sha1,
    Sha256,
    Sha512,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
struct Key(Vec<u8>);

impl Totp {
    /// Reads the settings as a link or a server spells them. The secret is base32 in either case,
    /// with or without spaces, dashes and padding. The defaults are SHA-1, 6 digits and 30 seconds.
    pub fn new(
        secret: &str,
        algorithm: Option<&str>,
        digits: Option<&str>,
        period: Option<&str>,
    ) -> Result<Self, Error> {
        let refuse = |why: &str| Error::BadLink(why.into());
        let algorithm = algorithm
            .unwrap_or("SHA1")
            .to_ascii_uppercase()
            .replace('-', "");
        // Ente writes `Algorithm.sha1`.
        let algorithm = match algorithm.trim_start_matches("ALGORITHM.") {
            "SHA1" => Hash::Sha1,
            "SHA256" => Hash::Sha256,
            "SHA512" => Hash::Sha512,
            _ => return Err(refuse("its algorithm is not SHA1, SHA256 or SHA512")),
        };
        let digits = digits
            .unwrap_or("6")
            .parse()
            .ok()
            .filter(|digits| (6..=8).contains(digits));
        Ok(Self {
            secret: Zeroizing::new(
                base32(secret).ok_or_else(|| refuse("its secret is not base32"))?,
            ),
            algorithm,
            digits: digits.ok_or_else(|| refuse("its digits are not 6, 7 or 8"))?,
            period: period
                .unwrap_or("30")
                .parse()
                .map_err(|_| refuse("its period is not a number of seconds"))?,
        })
    }

    /// The code at this Unix time.
    pub fn code(&self, time: i64) -> String {
        let algorithm = match self.algorithm {
            Hash::Sha1 => hmac::HMAC_SHA1_FOR_LEGACY_USE_ONLY,
            Hash::Sha256 => hmac::HMAC_SHA256,
            Hash::Sha512 => hmac::HMAC_SHA512,
        };
        let step = time.div_euclid(self.period().into());
        let tag = hmac::sign(
            &hmac::Key::new(algorithm, &self.secret.0),
            &step.to_be_bytes(),
        );
        let tag = tag.as_ref();
        let at = usize::from(tag[tag.len() - 1] & 0x0f);
        let number = u32::from_be_bytes([tag[at] & 0x7f, tag[at + 1], tag[at + 2], tag[at + 3]]);
        format!(
            "{:01$}",
            number % 10u32.saturating_pow(self.digits),
            self.digits as usize
        )
    }

    /// The secret, in base32.
    pub fn secret(&self) -> Zeroizing<String> {
        Zeroizing::new(data_encoding::BASE32_NOPAD.encode(&self.secret.0))
    }

    /// The hash's name, as a link spells it.
    pub fn algorithm(&self) -> &'static str {
        match self.algorithm {
            Hash::Sha1 => "SHA1",
            Hash::Sha256 => "SHA256",
            Hash::Sha512 => "SHA512",
        }
    }

    /// How many digits each code has.
    pub fn digits(&self) -> u32 {
        self.digits
    }

    /// How many seconds each code lasts.
    pub fn period(&self) -> u32 {
        self.period.get()
    }
}

fn base32(text: &str) -> Option<Key> {
    let unpadded = text.trim_end_matches(|c: char| c == '=' || c.is_whitespace());
    let kept = unpadded
        .chars()
        .filter(|c| !c.is_whitespace() && !matches!(c, '-' | '+'));
    let clean = Zeroizing::new(kept.map(|c| c.to_ascii_uppercase()).collect::<String>());
    // Many services draw random letters, so the unused bits of the last one are not zero.
    let mut lenient = data_encoding::BASE32_NOPAD.specification();
    lenient.check_trailing_bits = false;
    let bytes = lenient.encoding().ok()?.decode(clean.as_bytes()).ok()?;
    (!bytes.is_empty()).then_some(Key(bytes))
}

impl zeroize::Zeroize for Key {
    fn zeroize(&mut self) {
        self.0.zeroize();
    }
}

impl std::fmt::Debug for Key {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str("[secret]")
    }
}
