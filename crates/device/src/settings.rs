use serde::{Deserialize, Serialize};

use crate::context::Context;
use crate::error::Error;
use crate::format::settings::{SETTINGS, SettingsRecord};
use crate::home::records::Records;

/// A person's choices. They are sealed in the home.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(default)]
#[non_exhaustive]
pub struct Settings {
    /// After how many idle minutes the app locks a home that can lock. `None` is never.
    pub lock_after_minutes: Option<u32>,
    /// Whether each approval needs the passphrase, or the biometric check, again.
    pub confirm_each_approval: bool,
    /// How many days history is kept. `None` is for ever.
    pub history_days: Option<u32>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            lock_after_minutes: Some(5),
            confirm_each_approval: false,
            history_days: None,
        }
    }
}

impl Settings {
    pub(crate) fn load(records: &Records<'_>) -> Result<Self, Error> {
        let Some(SettingsRecord {
            lock_after_minutes,
            confirm_each_approval,
            history_days,
        }) = records.get(SETTINGS)?
        else {
            return Ok(Self::default());
        };
        Ok(Self {
            lock_after_minutes,
            confirm_each_approval,
            history_days,
        })
    }

    pub(crate) fn save(&self, records: &mut Records<'_>) -> Result<(), Error> {
        let Self {
            lock_after_minutes,
            confirm_each_approval,
            history_days,
        } = *self;
        records.put(
            SETTINGS,
            &SettingsRecord {
                lock_after_minutes,
                confirm_each_approval,
                history_days,
            },
        )
    }
}

pub(crate) async fn settings(context: &Context) -> Result<Settings, Error> {
    context.view(Settings::load).await
}
