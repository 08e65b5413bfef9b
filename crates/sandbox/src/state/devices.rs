use jsonwebtoken::{Algorithm, DecodingKey};
use serde::{Deserialize, Serialize};

#[derive(Clone)]
pub(crate) struct Device {
    pub(crate) id: String,
    pub(crate) user_id: String,
    pub(crate) identifier: String,
    pub(crate) name: String,
    pub(crate) push_credentials: PushCredentials,
    pub(crate) token: String,
    pub(crate) key: DecodingKey,
    pub(crate) algorithm: Algorithm,
    /// The key's numbers with no leading zeros, for comparing.
    pub(crate) key_parts: Vec<Vec<u8>>,
}

#[derive(Clone, Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct PushCredentials {
    pub(crate) service: String,
    pub(crate) token: String,
}
