use std::sync::Arc;

use assent_guardian::{Clock, Trust};

use crate::home::lock::biometrics::Biometrics;
use crate::home::lock::keyring::{Keyring, SystemKeyring};

/// What a device takes from its surroundings.
#[derive(Clone)]
#[non_exhaustive]
pub struct Options {
    /// Whose certificates to trust.
    pub trust: Trust,
    /// The local clock.
    pub clock: Clock,
    /// Where [`Lock::Keyring`] keeps the home's key. The default is the system's.
    pub keyring: Arc<dyn Keyring>,
    /// What [`Lock::Biometrics`] asks. The default is nothing, so that such a home stays locked.
    pub biometrics: Option<Arc<dyn Biometrics>>,
    /// Firebase client settings to set FCM up with, if an account needs it and it is not set up.
    /// The default is the text that `ASSENT_FIREBASE_CONFIG` held when Assent was built.
    pub firebase: Option<String>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            trust: Trust::default(),
            clock: Clock::default(),
            keyring: Arc::new(SystemKeyring),
            biometrics: None,
            firebase: option_env!("ASSENT_FIREBASE_CONFIG")
                .filter(|text| !text.is_empty())
                .map(Into::into),
        }
    }
}
