use std::collections::BTreeSet;
use std::path::PathBuf;

use assent_net::Secret;
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::error::Error;

pub(crate) const SETTINGS: &str = "settings";
/// How many seconds a server last found the local clock behind.
pub(crate) const CLOCK_OFFSET: &str = "clock-offset";
/// With a name for a server after it: the push token that a fleet's accounts share there.
pub(crate) const STREAM_TOKENS: &str = "stream-token/";
pub(crate) const FCM: &str = "fcm";
pub(crate) const FCM_REGISTRATION: &str = "fcm/registration";

#[derive(Serialize, Deserialize)]
pub(crate) struct SettingsRecord {
    pub(crate) lock_after_minutes: Option<u32>,
    pub(crate) confirm_each_approval: bool,
    pub(crate) history_days: Option<u32>,
    #[serde(default)]
    pub(crate) hide_codes: bool,
}

pub(crate) const BACKUP: &str = "backup";

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct BackupRecord {
    /// When this home last made one, in Unix seconds.
    pub(crate) made_at: Option<i64>,
    /// A name for each account's codes that a backup holds.
    pub(crate) held: BTreeSet<String>,
}

pub(crate) const AUTOMATIC_BACKUP: &str = "automatic-backup";

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct AutomaticBackupRecord {
    pub(crate) folder: PathBuf,
    /// The key that seals each backup, in hexadecimal.
    pub(crate) key: Secret,
    /// That key, sealed by the password, as a vault's header has it.
    pub(crate) slot: Value,
    /// Tells this home's files from those of other homes that use the folder.
    pub(crate) tag: String,
    /// A name for what the last backup holds.
    pub(crate) content: String,
    pub(crate) made_at: Option<i64>,
    /// Why the last try failed.
    pub(crate) problem: Option<Error>,
}
