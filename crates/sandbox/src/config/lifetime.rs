use serde::Deserialize;

/// A number of seconds from 1 to `LONGEST`.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(try_from = "i64")]
pub(crate) struct Lifetime<const LONGEST: i64>(pub(crate) i64);

impl<const LONGEST: i64> TryFrom<i64> for Lifetime<LONGEST> {
    type Error = String;

    fn try_from(seconds: i64) -> Result<Self, String> {
        match (1..=LONGEST).contains(&seconds) {
            true => Ok(Self(seconds)),
            false => Err(format!(
                "token_lifetime must be from 1 to {LONGEST} seconds"
            )),
        }
    }
}
