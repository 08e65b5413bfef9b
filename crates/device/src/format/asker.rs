//! What a home keeps in order to ask. None of it is in a partition, since an older version would not know one
//! of a new name, and would lose its key at a change of lock.

use assent_direct::SharedSecret;
use assent_direct::jose::Jwk;
use assent_net::Secret;
use serde::{Deserialize, Serialize};

use crate::format::account::{KeyReference, RelayRecord};

pub(crate) const ASKER: &str = "asker";
/// With a name for the device after it.
pub(crate) const APPROVERS: &str = "approver/";

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct AskerRecord {
    pub(crate) key: KeyReference,
    /// As in an account's secrets.
    pub(crate) private_key: Option<Secret>,
}

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct ApproverRecord {
    pub(crate) person: String,
    pub(crate) device_name: String,
    pub(crate) key: Jwk,
    pub(crate) secret: SharedSecret,
    pub(crate) relay: RelayRecord,
    pub(crate) relay_token: Option<Secret>,
    pub(crate) paired_at: i64,
}
