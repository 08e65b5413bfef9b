//! Pushes that a phone's own service delivers, through FCM on Android or APNs on iOS.

use std::sync::PoisonError;

use assent_guardian::PushCredentials;

use crate::account::Stored;
use crate::{Channel, Device, Error, ErrorKind, visible};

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
        Self { credentials, notifications_refused: false }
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

impl Device {
    pub(crate) fn native_push(&self) -> Option<NativePush> {
        self.0.native_push.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// Tells the token to each server that has another. Gives each native account's id, and whether
    /// its server has the token now.
    pub(crate) async fn use_native_push(
        &self,
        push: NativePush,
    ) -> Result<Vec<(String, Result<(), Error>)>, Error> {
        *self.0.native_push.lock().unwrap_or_else(PoisonError::into_inner) = Some(push.clone());
        let (accounts, mut results) = (self.read(Stored::all).await?, Vec::new());
        let guardians = accounts.iter().filter_map(|account| account.guardian().ok());
        for guardian in guardians.filter(|guardian| guardian.channel == Channel::Native) {
            let result = match &push.credentials {
                Ok(new) if guardian.push_token.as_ref() == Some(new.token()) => Ok(()),
                Ok(new) => self
                    .send_token(guardian, new.clone())
                    .await
                    .map_err(|error| error.and("So its server lacks this device's new push token.")),
                Err(why) => Err(Error::new(ErrorKind::NoPushChannel, why)),
            };
            results.push((visible(&guardian.enrollment.id), result));
        }
        Ok(results)
    }
}
