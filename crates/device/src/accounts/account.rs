//! An account as it is shown.

use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind};
use crate::ids::AccountId;
use crate::key_stores::place::{KeyStore, KeyToken};

/// An account, without its secrets. [`Self::kind`] gives just the fields that its kind has.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Account {
    /// `dev_…`; `tok_…` for one that polls; `dir_…` for a pairing; or `otp_…` for an account that only makes codes.
    pub id: String,
    /// What the person calls it. It starts as the issuer.
    pub label: String,
    /// The service's name for itself.
    pub issuer: String,
    /// The person's name or address there.
    pub user: String,
    /// The server's id for the person or, for an account that polls, its token's serial.
    pub user_id: Option<String>,
    /// The only host that it talks to.
    pub host: Option<String>,
    /// The device's name on the server.
    pub name: Option<String>,
    /// How pushes reach it, if they do.
    pub channel: Option<Channel>,
    /// Whether it makes one-time codes.
    pub has_codes: bool,
    /// Whether a short binding message must be typed rather than read.
    pub typed_matching: bool,
    /// Its colour in the app.
    pub colour: Colour,
    /// When it was added, in Unix seconds.
    pub added_at: i64,
    /// Whether it approves only requests whose details the server has confirmed.
    #[serde(default)]
    pub require_confirmed_details: bool,
    /// Whether its server demands the passphrase, or the biometric check, at each approval.
    #[serde(default)]
    pub demands_lock: bool,
    /// Whether it trusts a certificate authority of its own.
    #[serde(default)]
    pub has_own_ca: bool,
    /// The kind of its one-time codes, if it makes any.
    #[serde(default)]
    pub code_kind: Option<CodeKind>,
    /// Where its key lives, if it has one.
    #[serde(default)]
    pub key_store: Option<KeyStore>,
    /// For [`KeyStore::Pkcs11`], the token.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(optional))]
    pub key_token: Option<KeyToken>,
    /// For a pairing: the code that the asker shows too, if the right two have met.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(optional))]
    pub check_code: Option<String>,
    /// What the person wrote about it. It may have several lines.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(optional))]
    pub note: Option<String>,
    /// The names of the groups that it is in.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "ts", ts(as = "Option<Vec<String>>", optional))]
    pub groups: Vec<String>,
    /// Why it can't be used: its files are damaged, or a newer version wrote them. It can be removed.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(optional))]
    pub problem: Option<Error>,
}

/// How pushes reach an account.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Channel {
    /// The sandbox's event stream.
    Stream,
    /// Firebase Cloud Messaging.
    Fcm,
    /// A phone's own push service: see [`Inbox::use_native_push`](crate::Inbox::use_native_push).
    Native,
    /// A push token that was given at enrollment. Something else receives the pushes.
    External,
    /// None do. It asks its server, which is privacyIDEA or eduMFA, every few seconds.
    Poll,
    /// A relay, where it meets the asker that it is paired with.
    Relay,
}

/// A kind of one-time code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum CodeKind {
    /// Digits that change with time.
    Totp,
    /// Digits that change each time they are asked for.
    Hotp,
    /// Steam Guard's five letters, which change with time.
    Steam,
}

/// An account's colour.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[allow(missing_docs, reason = "colours")]
pub enum Colour {
    Teal,
    Blue,
    Violet,
    Rose,
    Amber,
    Slate,
}

/// Changes to an account that stay on this device. What is `None` stays as it is.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct AccountChange {
    /// A new label. An empty one brings the issuer back.
    pub label: Option<String>,
    /// A new colour.
    pub colour: Option<Colour>,
    /// Whether to demand typed matching.
    pub typed_matching: Option<bool>,
    /// Whether to approve only requests whose details the server has confirmed.
    pub require_confirmed_details: Option<bool>,
    /// For an account that polls: certificate authorities for it alone, in PEM. Empty text removes them.
    pub ca: Option<String>,
    /// A new note. An empty one removes it.
    pub note: Option<String>,
    /// All the groups that it is to be in.
    pub groups: Option<Vec<String>>,
}

/// A one-time code. One that is counted does not expire: its times are 0, and its `next` is empty.
/// [`Self::validity`] tells the two apart.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Code {
    /// The digits.
    pub code: String,
    /// How many seconds it still lasts.
    pub expires_in: u32,
    /// How many seconds each code lasts.
    pub period: u32,
    /// The code that follows it.
    pub next: String,
    /// For HOTP, the counter that it was made from.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(optional))]
    pub counter: Option<u64>,
}

impl Channel {
    /// Whether an [`Inbox`](crate::Inbox) listens on it by itself.
    pub fn is_received_here(self) -> bool {
        matches!(self, Self::Stream | Self::Fcm | Self::Poll | Self::Relay)
    }
}

impl Colour {
    pub(crate) const ALL: [Self; 6] = [
        Self::Teal,
        Self::Blue,
        Self::Violet,
        Self::Rose,
        Self::Amber,
        Self::Slate,
    ];
}

impl Account {
    /// Its id, as a [`Session`](crate::Session) takes it.
    pub fn account_id(&self) -> AccountId {
        self.id.as_str().into()
    }
}

pub(crate) fn unknown(account: &str) -> Error {
    let message = format!(
        "There is no account {account} in this home. Check the home, or enroll this device first."
    );
    Error::new(ErrorKind::UnknownAccount, message)
}

pub(crate) fn checked_name(name: &str) -> Result<String, Error> {
    match name.trim() {
        "" => Err(Error::new(
            ErrorKind::Usage,
            "The device's name is empty. Give one such as \"Work laptop\".",
        )),
        name => Ok(name.into()),
    }
}
