//! An account lies in two partitions, so that listing opens no secret, and either can name the other.

use std::path::PathBuf;

use assent_direct::SharedSecret;
use assent_direct::jose::Jwk;
use assent_net::Secret;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use url::Url;

use crate::error::Error;
use crate::home::records::Plain;

pub(crate) const ACCOUNTS: &str = "account-";
pub(crate) const SECRETS: &str = "secrets-";
/// How many accounts were ever added.
pub(crate) const ACCOUNTS_ADDED: &str = "accounts-added";

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct AccountRecord {
    pub(crate) id: String,
    pub(crate) label: Option<String>,
    pub(crate) issuer: String,
    pub(crate) user: String,
    pub(crate) colour: String,
    pub(crate) typed_matching: bool,
    pub(crate) require_confirmed_details: bool,
    pub(crate) added_at: i64,
    pub(crate) position: u64,
    pub(crate) enrollment: Option<EnrollmentRecord>,
    pub(crate) codes: Option<CodesRecord>,
    #[serde(default, skip_serializing_if = "String::is_empty")]
    pub(crate) note: String,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(crate) groups: Vec<String>,
    /// When it went to the trash, if it is there.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) removed_at: Option<i64>,
    #[serde(flatten)]
    pub(crate) later_fields: Map<String, Value>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum EnrollmentRecord {
    Guardian(GuardianRecord),
    Privacyidea(PolledRecord),
    Direct(DirectRecord),
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct GuardianRecord {
    /// The server's id for the device, which is the account's too.
    pub(crate) id: String,
    pub(crate) user_id: String,
    pub(crate) issuer: String,
    pub(crate) identifier: String,
    pub(crate) server: Url,
    pub(crate) key: KeyReference,
    pub(crate) name: String,
    pub(crate) channel: ChannelRecord,
    /// The token that the server has, for every channel but `External`.
    pub(crate) push_token: Option<Secret>,
    pub(crate) fcm_project: Option<String>,
    /// For `External`: where the server pushes. Accounts from format 1 have none.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) external_push: Option<ExternalPushRecord>,
    #[serde(flatten)]
    pub(crate) later_fields: Map<String, Value>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "service", rename_all = "snake_case")]
pub(crate) enum ExternalPushRecord {
    Gcm { token: Secret },
    Apns { token: Secret },
}

/// An account at privacyIDEA or eduMFA.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct PolledRecord {
    pub(crate) url: Url,
    pub(crate) serial: String,
    /// PKCS #1, in base64.
    pub(crate) server_key: String,
    pub(crate) key: KeyReference,
    /// The server is not told it.
    pub(crate) name: String,
    pub(crate) lock_demand: Option<LockDemandRecord>,
    /// Certificate authorities that only this account trusts, in PEM.
    pub(crate) ca: Option<String>,
    #[serde(flatten)]
    pub(crate) later_fields: Map<String, Value>,
}

/// A pairing with an asker.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct DirectRecord {
    pub(crate) relay: RelayRecord,
    pub(crate) asker: Jwk,
    pub(crate) key: KeyReference,
    pub(crate) name: String,
    pub(crate) check_code: String,
    #[serde(flatten)]
    pub(crate) later_fields: Map<String, Value>,
}

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) struct RelayRecord {
    pub(crate) url: Url,
    /// Certificate authorities that are trusted only for this relay, in PEM.
    pub(crate) ca: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum LockDemandRecord {
    Any,
    Passphrase,
}

/// Where a private key lives.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
#[serde(tag = "store", rename_all = "snake_case")]
pub(crate) enum KeyReference {
    /// In the account's [`SecretsRecord`]. The id is random, and differs for each key.
    Software {
        id: String,
    },
    Pkcs11 {
        #[serde(flatten)]
        key: KeptKeyRecord,
        module: PathBuf,
        token: String,
        serial: String,
    },
    /// The [`SecretsRecord`] has it, wrapped by the TPM.
    Tpm(KeptKeyRecord),
    WindowsTpm(KeptKeyRecord),
    AndroidKeystore(KeptKeyRecord),
    AndroidStrongbox(KeptKeyRecord),
    Keychain(KeptKeyRecord),
    /// In a store that the app supplies.
    App {
        #[serde(flatten)]
        key: KeptKeyRecord,
        /// The store's name for it, which takes the place of the id.
        name: String,
        /// Whether it was there before Assent. Such a key stays the app's, and is never destroyed.
        is_adopted: bool,
    },
}

/// A key that its store never gives out.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub(crate) struct KeptKeyRecord {
    /// Random, and its name in the store.
    pub(crate) id: String,
    /// Big-endian, in base64.
    pub(crate) modulus: String,
    pub(crate) exponent: String,
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ChannelRecord {
    Stream,
    Fcm,
    Native,
    External,
}

/// How one-time codes are made. A kind that counts keeps its counter here, away from the secret.
#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum CodesRecord {
    Totp {
        algorithm: String,
        digits: u32,
        period: u32,
    },
    Hotp {
        algorithm: String,
        digits: u32,
        /// Of the code that is to be shown next.
        counter: u64,
    },
    Steam,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct SecretsRecord {
    #[serde(flatten)]
    pub(crate) owner: OwnerRecord,
    /// In base64: PKCS #8, or what a TPM has wrapped.
    pub(crate) private_key: Option<Secret>,
    /// In base32.
    pub(crate) code_secret: Option<Secret>,
    /// For a pairing.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) shared_secret: Option<SharedSecret>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(crate) relay_token: Option<Secret>,
}

/// What names an account whose own record can't be read. Every version's two records have these fields.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct OwnerRecord {
    pub(crate) id: String,
    pub(crate) issuer: String,
    pub(crate) user: String,
}

/// An account with its secrets, as it is added.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct WholeAccount {
    pub(crate) account: AccountRecord,
    pub(crate) secrets: SecretsRecord,
}

impl WholeAccount {
    /// An account that has no key, no codes and no place in the list yet.
    pub(crate) fn new(owner: OwnerRecord, label: Option<String>, added_at: i64) -> Self {
        let account = AccountRecord {
            id: owner.id.clone(),
            label,
            issuer: owner.issuer.clone(),
            user: owner.user.clone(),
            colour: String::new(),
            typed_matching: false,
            require_confirmed_details: false,
            added_at,
            position: 0,
            enrollment: None,
            codes: None,
            note: String::new(),
            groups: Vec::new(),
            removed_at: None,
            later_fields: Map::new(),
        };
        Self {
            account,
            secrets: SecretsRecord {
                owner,
                private_key: None,
                code_secret: None,
                shared_secret: None,
                relay_token: None,
            },
        }
    }

    /// The records to write, for the account that has this name in places.
    pub(crate) fn entries(&self, name: &str) -> Result<Vec<(String, Plain)>, Error> {
        Ok(vec![
            (account_place(name), Plain::of(&self.account)?),
            (secrets_place(name), Plain::of(&self.secrets)?),
        ])
    }
}

pub(crate) fn account_place(name: &str) -> String {
    format!("{ACCOUNTS}{name}/about")
}

pub(crate) fn secrets_place(name: &str) -> String {
    format!("{SECRETS}{name}/secrets")
}
