use serde::Deserialize;

use crate::config::lifetime::Lifetime;

const USUAL_LIFETIME: i64 = 30 * 86_400;

/// How a client's refresh tokens behave.
#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct RefreshPolicy {
    rotation_type: Rotation,
    expiration_type: Option<Expiration>,
    /// At most five years.
    token_lifetime: Option<Lifetime<157_788_000>>,
    /// For how many seconds the token that was spent last may be used again.
    pub(crate) leeway: u32,
}

#[derive(Debug, Default, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
enum Rotation {
    Rotating,
    #[default]
    NonRotating,
}

#[derive(Debug, Deserialize, PartialEq)]
#[serde(rename_all = "kebab-case")]
enum Expiration {
    Expiring,
    NonExpiring,
}

impl RefreshPolicy {
    pub(crate) fn rotates(&self) -> bool {
        self.rotation_type == Rotation::Rotating
    }

    /// In seconds from the login. `None` if they never expire.
    pub(crate) fn lifetime(&self) -> Option<i64> {
        let expires = match &self.expiration_type {
            Some(chosen) => *chosen == Expiration::Expiring,
            None => self.rotates() || self.token_lifetime.is_some(),
        };
        expires.then(|| self.token_lifetime.map_or(USUAL_LIFETIME, |it| it.0))
    }
}
