use serde::{Deserialize, Serialize};

use crate::crypto::public_key::PublicKey;

#[derive(Clone, Deserialize, Serialize)]
pub(crate) struct Device {
    pub(crate) id: String,
    pub(crate) user_id: String,
    pub(crate) identifier: String,
    pub(crate) name: String,
    pub(crate) push_credentials: PushCredentials,
    pub(crate) token: String,
    pub(crate) key: PublicKey,
    /// A device makes one-time codes too.
    pub(crate) totp_secret: String,
    /// Until it is, its user counts as having no device.
    pub(crate) is_confirmed: bool,
    /// Whether the sandbox's own simulator holds its key.
    pub(crate) is_simulated: bool,
    pub(crate) enrolled_at: i64,
    pub(crate) last_auth: Option<i64>,
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PushCredentials {
    pub(crate) service: String,
    pub(crate) token: String,
}
