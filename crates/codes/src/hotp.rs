use crate::digits;
use crate::error::{Error, refuse};
use crate::key::{Hash, Key};

/// A source of counter-based codes ([RFC 4226](https://www.rfc-editor.org/rfc/rfc4226)).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hotp {
    pub(crate) secret: Key,
    pub(crate) algorithm: Hash,
    pub(crate) digits: u32,
    counter: u64,
}

impl Hotp {
    pub(crate) fn new(
        secret: &str,
        algorithm: Option<&str>,
        digits: Option<&str>,
        counter: Option<&str>,
    ) -> Result<Self, Error> {
        let counter = counter
            .ok_or_else(|| refuse("it is for counter-based codes (HOTP), and has no counter"))?;
        // Other apps keep it in a signed number.
        let counter = counter
            .parse::<i64>()
            .ok()
            .and_then(|it| u64::try_from(it).ok());
        Ok(Self {
            algorithm: Hash::read(algorithm)?,
            secret: Key::read(secret)?,
            digits: digits::read_count(digits)?,
            counter: counter
                .ok_or_else(|| refuse("its counter is not a whole number from 0 up"))?,
        })
    }

    /// That of the code that is to be shown next.
    pub fn counter(&self) -> u64 {
        self.counter
    }

    pub(crate) fn code(&self) -> String {
        digits::last_digits(
            self.secret
                .number(self.algorithm, self.counter.to_be_bytes()),
            self.digits,
        )
    }
}
