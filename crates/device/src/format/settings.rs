use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};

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
