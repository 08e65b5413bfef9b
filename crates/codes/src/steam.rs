use crate::error::{Error, refuse};
use crate::key::{Hash, Key};

pub(crate) const LENGTH: u32 = 5;
pub(crate) const PERIOD: u32 = 30;
const ALPHABET: &[u8; 26] = b"23456789BCDFGHJKMNPQRTVWXY";

/// A source of Steam Guard's codes: TOTP, spelled in five letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Steam {
    pub(crate) secret: Key,
}

impl Steam {
    pub(crate) fn new(
        secret: &str,
        algorithm: Option<&str>,
        digits: Option<&str>,
        period: Option<&str>,
    ) -> Result<Self, Error> {
        // Some apps write their default of 6 digits for every kind.
        let is_usual = Hash::read(algorithm)? == Hash::Sha1
            && matches!(digits, None | Some("5" | "6"))
            && matches!(period, None | Some("30"));
        if !is_usual {
            return Err(refuse(
                "it is for Steam, but not with SHA1, 5 letters and 30 seconds",
            ));
        }
        Ok(Self {
            secret: Key::read(secret)?,
        })
    }

    pub(crate) fn code(&self, time: i64) -> String {
        let step = time.div_euclid(PERIOD.into());
        let mut number = self.secret.number(Hash::Sha1, step.to_be_bytes()) as usize;
        let mut code = String::new();
        for _ in 0..LENGTH {
            code.push(ALPHABET[number % ALPHABET.len()].into());
            number /= ALPHABET.len();
        }
        code
    }
}
