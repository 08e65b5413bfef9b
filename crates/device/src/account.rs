//! An account: as it is stored, and as it is shown.

use assent_guardian::{DeviceKey, Enrollment, Name, Totp};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use crate::home::Shelf;
use crate::{Error, ErrorKind, Secret, visible};

const DRAWERS: &str = "account-";
const ACCOUNTS_ADDED: &str = "accounts-added";

/// An account, without its secrets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Account {
    /// `dev_…`, or `otp_…` for an account that only makes codes.
    pub id: String,
    /// What the person calls it. It starts as the issuer.
    pub label: String,
    /// The service's name for itself.
    pub issuer: String,
    /// The person's name or address there.
    pub user: String,
    /// The server's id for the person.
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
}

/// A one-time code.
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
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Stored {
    pub(crate) id: String,
    pub(crate) label: Option<String>,
    pub(crate) issuer: String,
    pub(crate) user: String,
    pub(crate) colour: Colour,
    pub(crate) typed_matching: bool,
    #[serde(default)]
    pub(crate) require_confirmed_details: bool,
    pub(crate) added_at: i64,
    pub(crate) position: u64,
    pub(crate) secrets: Secrets,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Secrets {
    Guardian(Box<Guardian>),
    Codes(Totp),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Guardian {
    pub(crate) enrollment: Enrollment,
    /// PKCS #8, in base64.
    pub(crate) key: Secret,
    pub(crate) name: String,
    pub(crate) channel: Channel,
    /// The token that the server has, for every channel but `External`.
    pub(crate) push_token: Option<Secret>,
    pub(crate) fcm_project: Option<String>,
}

impl Channel {
    /// Whether an [`Inbox`](crate::Inbox) listens on it by itself.
    pub fn is_received_here(self) -> bool {
        matches!(self, Self::Stream | Self::Fcm)
    }
}

impl Colour {
    pub(crate) const ALL: [Self; 6] =
        [Self::Teal, Self::Blue, Self::Violet, Self::Rose, Self::Amber, Self::Slate];
}

impl Guardian {
    pub(crate) fn encode_key(key: &DeviceKey) -> Secret {
        BASE64.encode(key.pkcs8()).into()
    }

    pub(crate) fn key(&self) -> Result<DeviceKey, Error> {
        Ok(DeviceKey::from_pkcs8(&Zeroizing::new(BASE64.decode(self.key.expose()).map_err(Error::other)?))?)
    }
}

impl Stored {
    /// An account that has no place in the list yet.
    pub(crate) fn new(id: String, name: Name, secrets: Secrets, now: i64) -> Self {
        Self {
            id,
            label: name.label,
            issuer: name.issuer,
            user: name.user,
            colour: Colour::ALL[0],
            typed_matching: false,
            require_confirmed_details: false,
            added_at: now,
            position: 0,
            secrets,
        }
    }

    /// Puts a new account at the end of the list.
    pub(crate) fn add(self, shelf: &mut Shelf<'_>) -> Result<Account, Error> {
        let account = match Self::load(shelf, &self.id)? {
            None => {
                let position: u64 = shelf.get(ACCOUNTS_ADDED)?.unwrap_or(0);
                shelf.put(ACCOUNTS_ADDED, &(position + 1))?;
                Self { position, colour: Colour::ALL[position as usize % Colour::ALL.len()], ..self }
            }
            // Only the server that issued an id may issue it again. Any other would overwrite a key.
            Some(old) if old.is_same_user(&self) => Self { secrets: self.secrets, ..old },
            Some(old) => {
                let message = format!(
                    "The account {} is here already, as \"{}\", and was kept.",
                    self.id,
                    old.shown().label
                );
                return Err(Error::new(ErrorKind::AlreadyEnrolled, message));
            }
        };
        account.save(shelf)?;
        Ok(account.shown())
    }

    fn is_same_user(&self, other: &Self) -> bool {
        let (Ok(one), Ok(other)) = (self.guardian(), other.guardian()) else { return false };
        one.enrollment.server == other.enrollment.server && one.enrollment.user_id == other.enrollment.user_id
    }

    pub(crate) fn load(shelf: &mut Shelf<'_>, id: &str) -> Result<Option<Self>, Error> {
        shelf.get_from(&drawer(shelf, id), "account")
    }

    /// In the person's order.
    pub(crate) fn all(shelf: &mut Shelf<'_>) -> Result<Vec<Self>, Error> {
        let mut all: Vec<Self> = shelf.list_from(DRAWERS)?;
        all.sort_by_key(|account| account.position);
        Ok(all)
    }

    pub(crate) fn save(&self, shelf: &mut Shelf<'_>) -> Result<(), Error> {
        shelf.put_in(&drawer(shelf, &self.id), "account", self)
    }

    pub(crate) fn destroy(shelf: &mut Shelf<'_>, id: &str) -> Result<(), Error> {
        shelf.destroy(&drawer(shelf, id))
    }

    pub(crate) fn guardian(&self) -> Result<&Guardian, Error> {
        match &self.secrets {
            Secrets::Guardian(guardian) => Ok(guardian),
            Secrets::Codes(_) => Err(Error::new(
                ErrorKind::Unsupported,
                format!(
                    "The account {} only makes one-time codes, and has no server. Choose another.",
                    self.id
                ),
            )),
        }
    }

    pub(crate) fn totp(&self) -> Option<&Totp> {
        match &self.secrets {
            Secrets::Guardian(guardian) => guardian.enrollment.totp.as_ref(),
            Secrets::Codes(totp) => Some(totp),
        }
    }

    pub(crate) fn shown(&self) -> Account {
        let guardian = self.guardian().ok();
        let host = guardian.map(|guardian| guardian.enrollment.server.host());
        let labels = [self.label.as_ref(), Some(&self.issuer), host.as_ref(), Some(&self.user)];
        Account {
            id: visible(&self.id),
            label: visible(labels.into_iter().flatten().find(|label| !label.is_empty()).unwrap_or(&self.id)),
            issuer: visible(&self.issuer),
            user: visible(&self.user),
            user_id: guardian.map(|guardian| visible(&guardian.enrollment.user_id)),
            host: host.clone(),
            name: guardian.map(|guardian| visible(&guardian.name)),
            channel: guardian.map(|guardian| guardian.channel),
            has_codes: self.totp().is_some(),
            typed_matching: self.typed_matching,
            colour: self.colour,
            added_at: self.added_at,
            require_confirmed_details: self.require_confirmed_details,
        }
    }
}

impl Account {
    /// Whether a search for this text should find it.
    pub fn matches(&self, search: &str) -> bool {
        let search = search.trim().to_lowercase();
        let texts = [&self.label, &self.issuer, &self.user].into_iter().chain(&self.host);
        texts.map(|text| text.to_lowercase()).any(|text| text.contains(&search))
    }
}

pub(crate) fn unknown(account: &str) -> Error {
    let message =
        format!("There is no account {account} in this home. Check the home, or enroll this device first.");
    Error::new(ErrorKind::UnknownAccount, message)
}

/// Named after the id as it is shown, so that a shown id always finds its account.
fn drawer(shelf: &Shelf<'_>, id: &str) -> String {
    format!("{DRAWERS}{}", shelf.name(&visible(id)))
}
