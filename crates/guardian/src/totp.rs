use serde::{Deserialize, Serialize};

use crate::error::Error;

/// A source of one-time codes ([RFC 6238](https://www.rfc-editor.org/rfc/rfc6238)).
/// Its serialized form holds the secret.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Totp(pub(crate) assent_codes::Totp);

impl Totp {
    /// Reads the settings as a link or a server spells them. The secret is base32 in either case,
    /// with or without spaces, dashes and padding. The defaults are SHA-1, 6 digits and 30 seconds.
    pub fn new(
        secret: &str,
        algorithm: Option<&str>,
        digits: Option<&str>,
        period: Option<&str>,
    ) -> Result<Self, Error> {
        Ok(Self(assent_codes::Totp::new(
            secret, algorithm, digits, period,
        )?))
    }

    /// The code at this Unix time.
    pub fn code(&self, time: i64) -> String {
        self.0.code(time)
    }

    /// How many seconds each code lasts.
    pub fn period(&self) -> u32 {
        self.0.period()
    }

    #[doc(hidden)]
    pub fn into_inner(self) -> assent_codes::Totp {
        self.0
    }
}
