//! The parts of a vault that reading and writing share.

use serde::{Deserialize, Serialize};

use crate::exports::contents::PushAccount;

pub(super) const VERSION: u64 = 1;
pub(super) const CONTENT_VERSION: u64 = 3;
pub(super) const PASSWORD_SLOT: u64 = 1;

#[derive(Serialize, Deserialize)]
pub(super) struct PasswordSlot {
    /// The master key, sealed.
    pub(super) key: String,
    pub(super) key_params: CipherParams,
    pub(super) n: u64,
    pub(super) r: u64,
    pub(super) p: u64,
    pub(super) salt: String,
}

#[derive(Serialize, Deserialize)]
pub(super) struct CipherParams {
    pub(super) nonce: String,
    pub(super) tag: String,
}

#[derive(Serialize, Deserialize)]
pub(super) struct VaultExtras {
    pub(super) push_accounts: Vec<PushAccount>,
}

#[derive(Default, Serialize, Deserialize)]
pub(super) struct EntryExtras {
    pub(super) label: Option<String>,
    pub(super) colour: Option<String>,
}
