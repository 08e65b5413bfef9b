use serde::{Deserialize, Serialize};

use crate::home::Shelf;
use crate::{Device, Error, Secret};

const PLACE: &str = "settings";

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
        Self { lock_after_minutes: Some(5), confirm_each_approval: false, history_days: None }
    }
}

impl Settings {
    pub(crate) fn load(shelf: &mut Shelf<'_>) -> Result<Self, Error> {
        Ok(shelf.get(PLACE)?.unwrap_or_default())
    }
}

impl Device {
    /// The settings.
    pub async fn settings(&self) -> Result<Settings, Error> {
        self.read(Settings::load).await
    }

    /// Stores the settings, and destroys the history that they no longer keep. Turning
    /// `confirm_each_approval` off takes the same proof, or it would guard nothing.
    pub async fn set_settings(&self, settings: Settings, passphrase: Option<Secret>) -> Result<(), Error> {
        let before = self.settings().await?;
        if before.confirm_each_approval && !settings.confirm_each_approval {
            self.check_owner(passphrase).await?;
        }
        let (now, retention_changes) = (self.now(), before.history_days != settings.history_days);
        self.write(move |shelf| shelf.put(PLACE, &settings)).await?;
        if retention_changes {
            self.write(move |shelf| crate::history::prune_from_the_newest(shelf, now)).await?;
            self.apply_retention().await?;
        }
        Ok(())
    }
}
