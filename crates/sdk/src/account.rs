//! Accounts, and what adds one.

use assent_device::{self as device, Words};

use crate::error::Failure;
use crate::secret::Secret;

/// An account, without its secrets.
#[derive(uniffi::Record)]
pub struct Account {
    /// Names it in other calls. At Auth0 it is the enrollment's id.
    pub id: String,
    /// What the person calls it. It starts as the service's name.
    pub label: String,
    /// The person's name or address at the service.
    pub user: String,
    /// The server's id for the person.
    pub user_id: Option<String>,
    /// The only host that it talks to. One that only makes codes has none.
    pub host: Option<String>,
    /// The device's name on the server.
    pub device_name: Option<String>,
    /// Whether it makes one-time codes.
    pub has_codes: bool,
    /// Whether a short binding message must be typed rather than read.
    pub typed_matching: bool,
    /// Whether it approves only requests whose details the server has confirmed.
    pub require_confirmed_details: bool,
    /// For a pairing: show this after enrolling, since the asker waits to have it confirmed.
    pub check_code: Option<String>,
    /// Why it can't be used. It can still be removed.
    pub problem: Option<Failure>,
}

/// Whether requests can reach an account.
#[derive(uniffi::Enum)]
pub enum Reach {
    /// The first try is under way.
    Connecting,
    /// They can.
    Online,
    /// They can't.
    Offline {
        /// Why not, in English.
        reason: String,
    },
    /// The server no longer knows this device, so the account must be removed.
    Forgotten,
}

/// What enrolling with a link would add.
#[derive(uniffi::Record)]
pub struct LinkPreview {
    /// The service's name for itself.
    pub issuer: String,
    /// The person's name or address there.
    pub user: String,
    /// The host that enrolling would call. A link that is only for codes has none.
    pub host: Option<String>,
}

/// The key of an enrollment whose record does not hold it.
#[derive(uniffi::Enum)]
pub enum AdoptedKey {
    /// The private key itself. A copy is sealed in the home.
    Exported {
        /// PKCS #8 as Java gives it, or PKCS #1 as Apple's systems do, in base64 or PEM.
        key: Secret,
    },
    /// A key that stays where the `Signer` finds it. Assent never destroys it.
    InSigner {
        /// Its alias in the Keystore, or its application tag in the Keychain.
        name: String,
    },
}

/// A one-time code.
#[derive(uniffi::Record)]
pub struct OneTimeCode {
    /// The code.
    pub code: Secret,
    /// How many seconds it still lasts. One that is counted, as HOTP's are, lasts until it is used.
    pub seconds_left: Option<i64>,
}

impl Account {
    pub(crate) fn of(account: device::Account, words: &Words) -> Self {
        Self {
            id: account.id,
            label: account.label,
            user: account.user,
            user_id: account.user_id,
            host: account.host,
            device_name: account.name,
            has_codes: account.has_codes,
            typed_matching: account.typed_matching,
            require_confirmed_details: account.require_confirmed_details,
            check_code: account.check_code,
            problem: account.problem.map(|it| Failure::of(&it, words)),
        }
    }
}

impl Reach {
    pub(crate) fn of(reach: device::Reach) -> Option<Self> {
        Some(match reach {
            device::Reach::Connecting => Self::Connecting,
            device::Reach::Online => Self::Online,
            device::Reach::Offline(reason) => Self::Offline { reason },
            device::Reach::Forgotten(_) => Self::Forgotten,
            _ => return None,
        })
    }
}

impl From<device::Code> for OneTimeCode {
    fn from(code: device::Code) -> Self {
        let seconds_left = match code.validity() {
            device::Validity::Timed { expires_in, .. } => Some(expires_in.into()),
            _ => None,
        };
        Self {
            code: code.code.into(),
            seconds_left,
        }
    }
}
