use serde::{Deserialize, Serialize};

use crate::crypto::authority::Authority;
use crate::crypto::random::random_id;

pub(crate) const FORMAT: u32 = 1;

/// What makes a sandbox the same one to its clients. With no state folder it never leaves memory, so
/// trusting the CA lets nobody else sign anything.
#[derive(Deserialize, Serialize)]
pub(crate) struct Identity {
    format: u32,
    /// Devices and tokens hold the address, so port 0 means this one from the second start on.
    pub(crate) port: u16,
    pub(crate) authority: Authority,
    /// PKCS #1, in base64. A sandbox that keeps nothing makes one while it already serves.
    pub(crate) token_key: Option<String>,
    pub(crate) internal_key: String,
    /// That of the default client.
    pub(crate) client_secret: String,
    /// For a sandbox that needs one, and is given none.
    pub(crate) control_token: String,
}

impl Identity {
    pub(crate) fn generate() -> Result<Self, rcgen::Error> {
        Ok(Self {
            format: FORMAT,
            port: 0,
            authority: Authority::generate()?,
            token_key: None,
            internal_key: random_id("") + &random_id(""),
            client_secret: random_id(""),
            control_token: random_id(""),
        })
    }
}
