use std::sync::Arc;
use std::time::Duration;

use assent_guardian::{Clock, Trust};

use crate::home::lock::biometrics::Biometrics;
use crate::home::lock::keyring::Keyring;
use crate::home::lock::system_keyring::SystemKeyring;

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
    /// How long to wait for the keyring. A locked one blocks until somebody answers its prompt. The
    /// default is 8 seconds, since there may be nobody.
    pub keyring_patience: Duration,
    /// What [`Lock::Biometrics`] asks. The default is nothing, so that such a home stays locked.
    pub biometrics: Option<Arc<dyn Biometrics>>,
    /// Firebase client settings to set FCM up with, if an account needs it and it is not set up.
    /// The default is the text that `ASSENT_FIREBASE_CONFIG` held when Assent was built.
    pub firebase: Option<String>,
}

impl Options {
    /// A [`Self::keyring_patience`] for a program that has a person in front of it.
    pub const PATIENCE_FOR_A_PERSON: Duration = Duration::from_secs(300);
}

impl Default for Options {
    fn default() -> Self {
        Self {
            trust: Trust::default(),
            clock: Clock::default(),
            keyring: Arc::new(SystemKeyring),
            keyring_patience: Duration::from_secs(8),
            biometrics: None,
            firebase: option_env!("ASSENT_FIREBASE_CONFIG")
                .filter(|text| !text.is_empty())
                .map(Into::into),
        }
    }
}
