//! Pushes that a phone's own service delivers, through FCM on Android or APNs on iOS.

use assent_guardian::PushCredentials;

use crate::error::{Error, ErrorKind};

/// How the system's push service stands, as the app last heard it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct NativePush {
    /// Where it reaches this device, or in a sentence why it can't.
    pub credentials: Result<PushCredentials, String>,
    /// Whether the person has turned notifications off.
    pub notifications_refused: bool,
}

impl NativePush {
    /// With notifications on.
    pub fn new(credentials: Result<PushCredentials, String>) -> Self {
        Self {
            credentials,
            notifications_refused: false,
        }
    }

    pub(crate) fn for_enrolling(self) -> Result<PushCredentials, Error> {
        self.credentials.map_err(|why| {
            Error::new(
                ErrorKind::NoPushChannel,
                format!("Pushes can't reach this device, so the ticket was not spent. {why}"),
            )
        })
    }
}
