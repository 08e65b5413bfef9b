use zeroize::Zeroizing;

use crate::error::{Error, refuse};
use crate::hotp::Hotp;
use crate::key::{Hash, Key};
use crate::steam::{self, Steam};
use crate::totp::Totp;

/// A source of one-time codes, of any kind.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "each is documented by its type")]
pub enum Generator {
    Totp(Totp),
    Hotp(Hotp),
    Steam(Steam),
}

/// A generator's settings, as a link, a file or a person spells them. What is `None` has its default.
#[derive(Clone, Copy, Default)]
#[allow(missing_docs, reason = "they are a link's parameters")]
pub struct Written<'a> {
    /// `totp`, `hotp` or `steam`, in either case.
    pub kind: Option<&'a str>,
    pub secret: &'a str,
    pub algorithm: Option<&'a str>,
    pub digits: Option<&'a str>,
    pub period: Option<&'a str>,
    pub counter: Option<&'a str>,
}

impl Generator {
    /// Checks the settings.
    pub fn new(written: Written<'_>) -> Result<Self, Error> {
        let Written {
            kind,
            secret,
            algorithm,
            digits,
            period,
            counter,
        } = written;
        match kind.unwrap_or("totp").to_ascii_lowercase().as_str() {
            "totp" => Totp::new(secret, algorithm, digits, period).map(Self::Totp),
            "hotp" => Hotp::new(secret, algorithm, digits, counter).map(Self::Hotp),
            "steam" => Steam::new(secret, algorithm, digits, period).map(Self::Steam),
            _ => Err(refuse(
                "it is of a kind that Assent does not know: it makes TOTP, HOTP and Steam codes",
            )),
        }
    }

    /// The code at this Unix time or, for HOTP, at its counter.
    pub fn code(&self, time: i64) -> String {
        match self {
            Self::Totp(totp) => totp.code(time),
            Self::Hotp(hotp) => hotp.code(),
            Self::Steam(steam) => steam.code(time),
        }
    }

    /// As [`Written::kind`] spells it.
    pub fn kind(&self) -> &'static str {
        match self {
            Self::Totp(_) => "totp",
            Self::Hotp(_) => "hotp",
            Self::Steam(_) => "steam",
        }
    }

    /// The secret, in base32.
    pub fn secret(&self) -> Zeroizing<String> {
        self.key().base32()
    }

    /// The hash's name, as a link spells it.
    pub fn algorithm(&self) -> &'static str {
        match self {
            Self::Totp(totp) => totp.algorithm.name(),
            Self::Hotp(hotp) => hotp.algorithm.name(),
            Self::Steam(_) => Hash::Sha1.name(),
        }
    }

    /// How many characters each code has.
    pub fn digits(&self) -> u32 {
        match self {
            Self::Totp(totp) => totp.digits,
            Self::Hotp(hotp) => hotp.digits,
            Self::Steam(_) => steam::LENGTH,
        }
    }

    /// How many seconds each code lasts, unless it is counted.
    pub fn period(&self) -> Option<u32> {
        match self {
            Self::Totp(totp) => Some(totp.period()),
            Self::Hotp(_) => None,
            Self::Steam(_) => Some(steam::PERIOD),
        }
    }

    /// For HOTP, the counter of the code that is to be shown next.
    pub fn counter(&self) -> Option<u64> {
        match self {
            Self::Hotp(hotp) => Some(hotp.counter()),
            _ => None,
        }
    }

    pub(crate) fn key(&self) -> &Key {
        match self {
            Self::Totp(totp) => &totp.secret,
            Self::Hotp(hotp) => &hotp.secret,
            Self::Steam(steam) => &steam.secret,
        }
    }
}
