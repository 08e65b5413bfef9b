//! What a device keeps of its standing with FCM. It is stored in the home as it is.

use assent_net::Secret;
use serde::{Deserialize, Serialize};

use super::config::Firebase;
use super::decrypt::Keys;

/// One device's standing with FCM, and its token in each Firebase project. It holds secrets.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Registration {
    pub(super) android_id: u64,
    pub(super) security_token: Secret,
    pub(super) keys: Keys,
    /// The one that was set up last comes last.
    pub(super) subscriptions: Vec<Subscription>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Subscription {
    pub(super) firebase: Firebase,
    pub(super) subtype: String,
    /// The id of its Firebase installation.
    pub(super) fid: String,
    /// Proves that installation. Format 1 kept neither this nor the endpoint.
    pub(super) refresh_token: Option<Secret>,
    /// Where FCM sends what is pushed to the token.
    pub(super) endpoint: Option<Secret>,
    pub(super) token: Secret,
    pub(super) made_at: i64,
}

impl Registration {
    /// The project that was set up last.
    pub fn project(&self) -> Option<&str> {
        self.subscriptions
            .last()
            .map(|it| it.firebase.project_id.as_str())
    }

    /// The token to enroll with, for a tenant that sends through this project.
    pub fn token(&self, project: &str) -> Option<&Secret> {
        self.subscriptions
            .iter()
            .find(|it| it.firebase.project_id == project)
            .map(|it| &it.token)
    }

    /// Whether a connection that was opened with one serves the other too.
    pub fn logs_in_as(&self, other: &Self) -> bool {
        (self.android_id, &self.security_token, &self.keys)
            == (other.android_id, &other.security_token, &other.keys)
    }
}
