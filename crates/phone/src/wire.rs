//! What Rust and the native code say to each other. `tests/mobile` holds both to these names.
//!
//! The native side keeps each push until it is told to forget it. Its one event, `changed`, carries
//! nothing: Rust answers it with `collect`, as it does at the start. So an event that nobody heard
//! loses nothing.

use std::path::PathBuf;

use assent_device::{PushCredentials, Secret};
use serde::{Deserialize, Serialize};

#[derive(Serialize)]
#[serde(tag = "command", rename_all = "camelCase")]
pub(crate) enum Command<'a> {
    Collect,
    Forget {
        ids: Vec<String>,
    },
    AskToNotify,
    /// The servers push to this token, or with none, no account needs one. While the phone has another
    /// token, the native side shows the warning as a notification, even if the app is closed.
    Rely {
        token: Option<Secret>,
        warning: String,
    },
    ListAuthorities,
    FindHome,
    GetSecret {
        name: &'a str,
    },
    SetSecret {
        name: &'a str,
        secret: &'a Secret,
        /// The system is to give it out only once it has verified the owner.
        guarded: bool,
    },
    DeleteSecret {
        name: &'a str,
    },
}

/// The reply to `collect`.
#[derive(Deserialize)]
pub(crate) struct Collected {
    /// Oldest first.
    pub(crate) pushes: Vec<Kept>,
    /// Whether a notification was tapped since the last `collect`.
    pub(crate) tapped: bool,
    pub(crate) permission: Permission,
    service: Service,
    token: Option<Secret>,
    /// Why there is no token, if that is known.
    problem: Option<String>,
}

#[derive(Deserialize)]
pub(crate) struct Kept {
    pub(crate) id: String,
    /// FCM's data map or APNs's payload, as JSON.
    pub(crate) payload: Secret,
}

/// Whether the app may show notifications.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "camelCase")]
pub(crate) enum Permission {
    Granted,
    Denied,
    Prompt,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
enum Service {
    Fcm,
    Apns,
}

/// The reply to `findHome`: a folder that no backup copies.
#[derive(Deserialize)]
pub(crate) struct Home {
    pub(crate) path: PathBuf,
}

/// The reply to `listAuthorities`: in PEM, those that a user or employer added, if the system's
/// verifier is not the one in use.
#[derive(Deserialize)]
pub(crate) struct Added {
    pub(crate) authorities: Vec<String>,
}

/// The reply to `getSecret`.
#[derive(Deserialize)]
pub(crate) struct Found {
    pub(crate) secret: Option<Secret>,
}

impl Collected {
    pub(crate) fn credentials(&self) -> Result<PushCredentials, String> {
        match (
            self.token
                .clone()
                .filter(|token| !token.expose().is_empty()),
            self.service,
        ) {
            (Some(token), Service::Fcm) => Ok(PushCredentials::gcm(token)),
            (Some(token), Service::Apns) => Ok(PushCredentials::apns(token)),
            (None, _) => Err(format!(
                "The push service has given no token ({}). Check the connection, and open the app again.",
                self.problem.as_deref().unwrap_or("it has not answered yet")
            )),
        }
    }
}
