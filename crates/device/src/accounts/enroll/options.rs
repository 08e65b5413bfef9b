use assent_guardian::{KeyKind, PushCredentials};
use assent_net::Secret;

use crate::accounts::account::{Account, checked_name};
use crate::error::Error;
use crate::key_stores::choice::KeyChoice;
use crate::key_stores::new_key::Wanted;

/// Choices for a new account.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EnrollOptions {
    /// The name that the service shows for this device. The default is "Assent".
    pub name: Option<String>,
    /// Where pushes go, if something other than Assent receives them.
    pub push: Option<PushCredentials>,
    /// The kind of key.
    pub key: KeyKind,
    /// For an event stream: use one push token, and so one connection, for all such accounts that this
    /// home has at the server.
    pub shares_stream: bool,
    /// For privacyIDEA, eduMFA and a pairing: certificate authorities that only this account trusts, in PEM.
    pub ca: Option<String>,
    /// Where the key is made.
    pub key_choice: KeyChoice,
    /// The same as text. If it is set, it counts.
    #[deprecated(note = "set `key_choice`")]
    pub key_store: Option<String>,
    /// A token's PIN, which is tried once.
    pub pin: Option<Secret>,
    /// For a pairing whose link has none: the relay's access token.
    pub relay_token: Option<Secret>,
}

/// A new account, safely stored.
#[derive(Debug)]
#[non_exhaustive]
pub struct Enrolled {
    /// The account.
    pub account: Account,
    /// A code for signing in without the device. It comes only this once and is not stored.
    pub recovery_code: Option<Secret>,
}

impl EnrollOptions {
    pub(super) fn wanted_key(&self) -> Result<Wanted, Error> {
        Wanted::parse(self.chosen_store(), self.key, self.pin.clone())
    }

    #[expect(deprecated, reason = "programs still set it")]
    pub(super) fn chosen_store(&self) -> KeyChoice {
        match &self.key_store {
            Some(text) => text.as_str().into(),
            None => self.key_choice.clone(),
        }
    }

    pub(super) fn device_name(&self) -> Result<String, Error> {
        checked_name(self.name.as_deref().unwrap_or("Assent"))
    }
}
