use data_encoding::HEXLOWER;
use serde::Serialize;
use serde_json::Value;
use zeroize::Zeroizing;

use super::vault::{PASSWORD_SLOT, PasswordSlot, params, uuid};
use crate::exports::ciphers::{random, seal_gcm};
use crate::exports::error::{FileError, damaged};
use crate::exports::json;
use crate::exports::kdf::Kdf;

/// Aegis's own cost, which a phone that imports the vault can afford.
const SCRYPT: (u64, u64, u64) = (1 << 15, 8, 1);

#[derive(Serialize)]
struct Slot {
    r#type: u64,
    uuid: String,
    #[serde(flatten)]
    password: PasswordSlot,
    /// Says that the password's bytes are plain UTF-8, and not as an old bug of Aegis had them.
    repaired: bool,
}

/// All that it takes to write vaults that one password opens. It does not hold the password.
pub struct VaultKey {
    /// The key that seals the entries, in hexadecimal.
    pub master: Zeroizing<String>,
    /// That key, sealed by the password, as a vault's header has it.
    pub slot: Value,
}

impl VaultKey {
    /// Makes a new one, which takes a moment.
    pub fn new(password: &str) -> Result<Self, FileError> {
        let (master, salt, (n, r, p)) = (Zeroizing::new(random::<32>()?), random::<32>()?, SCRYPT);
        let sealed = seal_gcm(
            &*Kdf::scrypt(n, r, p, salt.into())?.derive(password)?,
            &*master,
        )?;
        let password = PasswordSlot {
            key: HEXLOWER.encode(&sealed.ciphertext),
            key_params: params(&sealed),
            n,
            r,
            p,
            salt: HEXLOWER.encode(&salt),
        };
        let slot = Slot {
            r#type: PASSWORD_SLOT,
            uuid: uuid()?,
            password,
            repaired: true,
        };
        Ok(Self {
            master: HEXLOWER.encode(&*master).into(),
            slot: serde_json::to_value(slot).map_err(|_| FileError::System("memory"))?,
        })
    }

    pub(super) fn bytes(&self) -> Result<Zeroizing<[u8; 32]>, FileError> {
        let bytes = Zeroizing::new(json::hex(&self.master)?);
        Ok(Zeroizing::new(
            bytes[..]
                .try_into()
                .map_err(|_| damaged("its key has the wrong length"))?,
        ))
    }
}
