//! An account as it is stored.

use assent_guardian::{DeviceKey, Enrollment, Name, Secret, Totp};
use assent_push::fcm::Registration;
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use serde::{Deserialize, Serialize};

use crate::accounts::account::{Account, Channel, Colour};
use crate::error::{Error, ErrorKind};
use crate::home::records::Records;
use crate::text::visible;

const PARTITIONS: &str = "account-";

const ACCOUNTS_ADDED: &str = "accounts-added";

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct AccountRecord {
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
    Guardian(Box<EnrollmentRecord>),
    Codes(Totp),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct EnrollmentRecord {
    pub(crate) enrollment: Enrollment,
    /// PKCS #8, in base64.
    pub(crate) key: Secret,
    pub(crate) name: String,
    pub(crate) channel: Channel,
    /// The token that the server has, for every channel but `External`.
    pub(crate) push_token: Option<Secret>,
    pub(crate) fcm_project: Option<String>,
}

impl EnrollmentRecord {
    pub(crate) fn encode_key(key: &DeviceKey) -> Secret {
        BASE64.encode(key.pkcs8()).into()
    }

    /// The account's current FCM token, if its server has another.
    pub(crate) fn unsent_token<'a>(&self, registration: Option<&'a Registration>) -> Option<&'a Secret> {
        let token =
            registration?.token(self.fcm_project.as_ref().filter(|_| self.channel == Channel::Fcm)?)?;
        (self.push_token.as_ref() != Some(token)).then_some(token)
    }
}

impl AccountRecord {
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
    pub(crate) fn add(self, records: &mut Records<'_>) -> Result<Account, Error> {
        let account = match Self::load(records, &self.id)? {
            None => {
                let position: u64 = records.get(ACCOUNTS_ADDED)?.unwrap_or(0);
                records.put(ACCOUNTS_ADDED, &(position + 1))?;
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
        account.save(records)?;
        Ok(account.shown())
    }

    fn is_same_user(&self, other: &Self) -> bool {
        let (Ok(one), Ok(other)) = (self.guardian(), other.guardian()) else { return false };
        one.enrollment.server == other.enrollment.server && one.enrollment.user_id == other.enrollment.user_id
    }

    pub(crate) fn load(records: &mut Records<'_>, id: &str) -> Result<Option<Self>, Error> {
        records.get_from(&partition(records, id), "account")
    }

    /// In the person's order.
    pub(crate) fn all(records: &mut Records<'_>) -> Result<Vec<Self>, Error> {
        let mut all: Vec<Self> = records.list_from(PARTITIONS)?;
        all.sort_by_key(|account| account.position);
        Ok(all)
    }

    pub(crate) fn save(&self, records: &mut Records<'_>) -> Result<(), Error> {
        records.put_in(&partition(records, &self.id), "account", self)
    }

    pub(crate) fn destroy(records: &mut Records<'_>, id: &str) -> Result<(), Error> {
        records.destroy(&partition(records, id))
    }

    pub(crate) fn guardian(&self) -> Result<&EnrollmentRecord, Error> {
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

/// Named after the id as it is shown, so that a shown id always finds its account.
fn partition(records: &Records<'_>, id: &str) -> String {
    format!("{PARTITIONS}{}", records.name(&visible(id)))
}
