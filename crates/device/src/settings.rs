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
    /// Whether the app shows a one-time code only when it is asked for.
    pub hide_codes: bool,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            lock_after_minutes: Some(5),
            confirm_each_approval: false,
            history_days: None,
            hide_codes: false,
        }
    }
}

impl Settings {
    pub(crate) fn load(records: &Records<'_>) -> Result<Self, Error> {
        let Some(SettingsRecord {
            lock_after_minutes,
            confirm_each_approval,
            history_days,
            hide_codes,
        }) = records.get(SETTINGS)?
        else {
            return Ok(Self::default());
        };
        Ok(Self {
            lock_after_minutes,
            confirm_each_approval,
            history_days,
            hide_codes,
        })
    }

    pub(crate) fn save(&self, records: &mut Records<'_>) -> Result<(), Error> {
        let Self {
            lock_after_minutes,
            confirm_each_approval,
            history_days,
            hide_codes,
        } = *self;
        records.put(
            SETTINGS,
            &SettingsRecord {
                lock_after_minutes,
                confirm_each_approval,
                history_days,
                hide_codes,
            },
        )
    }
}

pub(crate) async fn settings(context: &Context) -> Result<Settings, Error> {
    context.view(Settings::load).await
}
