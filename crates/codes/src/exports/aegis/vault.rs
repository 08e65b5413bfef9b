//! The parts of a vault that reading and writing share.

use data_encoding::HEXLOWER;
use serde::{Deserialize, Serialize};

use crate::exports::ciphers::{Sealed, random};
use crate::exports::contents::PushAccount;
use crate::exports::error::FileError;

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

#[derive(Serialize, Deserialize)]
pub(super) struct Group {
    pub(super) uuid: String,
    pub(super) name: String,
}

pub(super) fn params(sealed: &Sealed) -> CipherParams {
    CipherParams {
        nonce: HEXLOWER.encode(&sealed.nonce),
        tag: HEXLOWER.encode(&sealed.tag),
    }
}

pub(super) fn uuid() -> Result<String, FileError> {
    Ok(uuid::Builder::from_random_bytes(random()?)
        .into_uuid()
        .to_string())
}
