//! The choices that a locked home must give up, and so are not sealed.

use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind};
use crate::home::files;
use crate::home::paths::PREFERENCES;

/// How the app looks, on its lock screen too.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(default)]
#[non_exhaustive]
pub struct Preferences {
    /// One of [`Self::LANGUAGES`]. `None` is the system's.
    pub language: Option<String>,
    /// A percentage, from 100 to 200.
    pub text_size: u32,
}

impl Default for Preferences {
    fn default() -> Self {
        Self {
            language: None,
            text_size: 100,
        }
    }
}

impl Preferences {
    /// The languages that the app has.
    pub const LANGUAGES: &[&str] = &["en", "es", "de", "fr", "ja", "ar"];

    /// A file that can't be used must not keep anyone from their accounts, so it gives the defaults.
    pub(crate) fn load(home: &Path) -> Self {
        let bytes = std::fs::read(home.join(PREFERENCES)).unwrap_or_default();
        let stored = serde_json::from_slice::<Self>(&bytes).ok();
        stored.filter(|it| it.check().is_ok()).unwrap_or_default()
    }

    pub(crate) fn save(&self, home: &Path) -> Result<(), Error> {
        self.check()?;
        let json = serde_json::to_vec(self).map_err(Error::other)?;
        files::replace(&home.join(PREFERENCES), &json)
            .map_err(|error| files::disk_error(home, error))
    }

    /// Fails if a value is not one that the app has.
    pub fn check(&self) -> Result<(), Error> {
        let message = if self
            .language
            .as_deref()
            .is_some_and(|it| !Self::LANGUAGES.contains(&it))
        {
            format!(
                "The language must be one of {}, or the system's.",
                Self::LANGUAGES.join(", ")
            )
        } else if !(100..=200).contains(&self.text_size) {
            "The text size must be from 100 to 200.".into()
        } else {
            return Ok(());
        };
        Err(Error::new(ErrorKind::Usage, message))
    }
}
