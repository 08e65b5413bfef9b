use serde::{Deserialize, Serialize};

use crate::text::visible;

/// A scope, and what it allows if OpenID Connect defines it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Permission {
    /// As it was sent.
    pub scope: String,
    /// A shell can translate this.
    pub meaning: Option<Meaning>,
}

/// What a standard scope allows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Meaning {
    /// `openid`.
    Identity,
    /// `profile`.
    Profile,
    /// `email`.
    Email,
    /// `address`.
    Address,
    /// `phone`.
    Phone,
    /// `offline_access`.
    LastingAccess,
}

impl Permission {
    pub(super) fn of(scope: &str) -> Self {
        let meaning = match scope {
            "openid" => Some(Meaning::Identity),
            "profile" => Some(Meaning::Profile),
            "email" => Some(Meaning::Email),
            "address" => Some(Meaning::Address),
            "phone" => Some(Meaning::Phone),
            "offline_access" => Some(Meaning::LastingAccess),
            _ => None,
        };
        Self {
            scope: visible(scope),
            meaning,
        }
    }

    /// Whether it only tells an application who the person is.
    pub(super) fn is_part_of_signing_in(&self) -> bool {
        self.meaning
            .is_some_and(|meaning| meaning != Meaning::LastingAccess)
    }
}

impl Meaning {
    /// In English.
    pub fn english(self) -> &'static str {
        match self {
            Self::Identity => "Know who you are",
            Self::Profile => "See your name and profile",
            Self::Email => "See your email address",
            Self::Address => "See your postal address",
            Self::Phone => "See your phone number",
            Self::LastingAccess => "Keep this access, without asking you again",
        }
    }
}
