use serde::{Deserialize, Serialize};

use crate::digits;
use crate::error::{Error, refuse};
use crate::key::{Hash, Key};

/// A source of time-based codes ([RFC 6238](https://www.rfc-editor.org/rfc/rfc6238)).
/// Its serialized form holds the secret.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Totp {
    pub(crate) secret: Key,
    pub(crate) algorithm: Hash,
    pub(crate) digits: u32,
    period: std::num::NonZeroU32,
}

impl Totp {
    /// Reads the settings as a link or a server spells them. The secret is base32 in either case,
    /// with or without spaces, dashes and padding. The defaults are SHA-1, 6 digits and 30 seconds.
    pub fn new(
        secret: &str,
        algorithm: Option<&str>,
        digits: Option<&str>,
        period: Option<&str>,
    ) -> Result<Self, Error> {
        Ok(Self {
            algorithm: Hash::read(algorithm)?,
            secret: Key::read(secret)?,
            digits: digits::read_count(digits)?,
            period: period
                .unwrap_or("30")
                .parse()
                .map_err(|_| refuse("its period is not a number of seconds"))?,
        })
    }

    /// The code at this Unix time.
    pub fn code(&self, time: i64) -> String {
        let step = time.div_euclid(self.period().into());
        digits::last_digits(
            self.secret.number(self.algorithm, step.to_be_bytes()),
            self.digits,
        )
    }

    /// How many seconds each code lasts.
    pub fn period(&self) -> u32 {
        self.period.get()
    }
}
