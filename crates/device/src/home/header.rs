//! `home.json`: the format version, and how the home is locked.

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use serde::{Deserialize, Serialize};

use crate::error::{Error, ErrorKind};
use crate::home::crypto::{DataKey, Vault};
use crate::home::files;
use crate::home::files::{damaged, disk_error};
use crate::home::kind::LockKind;
use crate::home::paths::{DATABASE, HEADER, KEYS};

const FORMAT: u64 = 1;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Header {
    format: u64,
    pub(super) id: String,
    pub(super) lock: StoredLock,
    /// Nothing, sealed. Only the right key opens it.
    check: String,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum StoredLock {
    File,
    Keyring,
    Biometrics,
    Passphrase { argon2id: KdfParams, sealed_key: String },
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) struct KdfParams {
    pub(super) memory_kib: u32,
    pub(super) passes: u32,
    pub(super) lanes: u32,
    pub(super) salt: String,
}

impl Header {
    pub(super) fn new(vault: &Vault, lock: StoredLock) -> Result<Self, Error> {
        let check = BASE64URL.encode(vault.records.seal(&vault.home_id, b"")?);
        Ok(Self { format: FORMAT, id: vault.home_id.clone(), lock, check })
    }

    /// `None` if there is no home here yet.
    pub(crate) fn read(home: &Path) -> Result<Option<Self>, Error> {
        // Looked at first, because another process may be making the home right now.
        let has_contents = [DATABASE, KEYS].iter().any(|name| home.join(name).exists());
        let Some(bytes) =
            files::read_if_there(&home.join(HEADER)).map_err(|error| disk_error(home, error))?
        else {
            return if has_contents { Err(damaged(home, format!("{HEADER} is missing"))) } else { Ok(None) };
        };
        let unreadable = |error| damaged(home, format!("{HEADER} can't be read ({error})"));
        let json: serde_json::Value = serde_json::from_slice(&bytes).map_err(unreadable)?;
        match json["format"].as_u64() {
            Some(FORMAT) => serde_json::from_value(json).map(Some).map_err(unreadable),
            Some(format @ 2..) => Err(Error::new(
                ErrorKind::HomeTooNew,
                format!(
                    "The home {} has format {format}, from a newer version of Assent. It was left as it is. Update Assent to open it.",
                    home.display()
                ),
            )),
            _ => Err(damaged(home, format!("{HEADER} has no format version"))),
        }
    }

    /// As [`Self::read`], off the async threads.
    pub(crate) async fn read_aside(home: &Path) -> Result<Option<Self>, Error> {
        let home = home.to_owned();
        tokio::task::spawn_blocking(move || Self::read(&home)).await.map_err(Error::other)?
    }

    pub(super) fn write(&self, home: &Path) -> Result<(), Error> {
        let json = serde_json::to_string_pretty(self).map_err(Error::other)? + "\n";
        files::replace(&home.join(HEADER), json.as_bytes()).map_err(|error| disk_error(home, error))
    }

    pub(crate) fn lock_kind(&self) -> LockKind {
        match self.lock {
            StoredLock::File => LockKind::File,
            StoredLock::Keyring => LockKind::Keyring,
            StoredLock::Biometrics => LockKind::Biometrics,
            StoredLock::Passphrase { .. } => LockKind::Passphrase,
        }
    }

    /// The vault, if this is the home's key.
    pub(super) fn vault(&self, master: DataKey) -> Option<Vault> {
        let vault = Vault::new(self.id.clone(), master);
        vault.records.open(&self.id, &BASE64URL.decode(&self.check).ok()?).map(|_| vault)
    }
}
