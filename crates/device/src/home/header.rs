//! `home.json`: the format version, and how the home is locked.

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use serde::{Deserialize, Serialize};

use crate::blocking::aside;
use crate::error::{Error, ErrorKind};
use crate::home::crypto::{DataKey, RECORDS, Vault};
use crate::home::files::{damaged, disk_error};
use crate::home::kind::LockKind;
use crate::home::paths::HEADER;
use crate::home::{contents, files, paths};

pub(crate) const FORMAT: u64 = 2;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Header {
    pub(crate) format: u64,
    pub(super) id: String,
    /// Format 1 has none.
    generation: Option<String>,
    pub(super) lock: StoredLock,
    /// Nothing, sealed. Only the right key opens it.
    check: String,
    /// The key for names, sealed. Format 1 derives it.
    names_key: Option<String>,
    /// The keyring's entry for the generation before, until it has been deleted.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) retired_entry: Option<String>,
}

#[derive(Clone, Serialize, Deserialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(super) enum StoredLock {
    File,
    Keyring,
    Biometrics {
        /// Whether the system holds the key back. If not, there is only Assent's check before it.
        #[serde(default)]
        is_guarded: bool,
    },
    Passphrase {
        argon2id: KdfParams,
        sealed_key: String,
    },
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
        let seal = |plain: &[u8]| {
            vault
                .records
                .seal(&vault.home_id, plain)
                .map(|sealed| BASE64URL.encode(sealed))
        };
        Ok(Self {
            format: FORMAT,
            id: vault.home_id.clone(),
            generation: Some(vault.generation.clone()),
            lock,
            check: seal(b"")?,
            names_key: Some(seal(vault.names.0.as_slice())?),
            retired_entry: None,
        })
    }

    /// The same lock and keys, in today's format.
    pub(crate) fn upgraded(&self, vault: &Vault) -> Result<Self, Error> {
        Self::new(vault, self.lock.clone())
    }

    /// `None` if there is no home here yet.
    pub(crate) fn read(home: &Path) -> Result<Option<Self>, Error> {
        let read =
            || files::read_if_there(&home.join(HEADER)).map_err(|error| disk_error(home, error));
        let bytes = match read()? {
            Some(bytes) => bytes,
            // Another process may have made the home since the first look.
            None if contents::has_data(home) => {
                read()?.ok_or_else(|| damaged(home, format!("{HEADER} is missing")))?
            }
            None => return contents::check_not_foreign(home).map(|()| None),
        };
        Self::parse(home, &bytes)
            .map(Some)
            .or_else(|error| contents::check_not_foreign(home).and(Err(error)))
    }

    /// As [`Self::read`], off the async threads.
    pub(crate) async fn read_aside(home: &Path) -> Result<Option<Self>, Error> {
        let home = home.to_owned();
        aside(move || Self::read(&home)).await
    }

    pub(super) fn write(&self, home: &Path) -> Result<(), Error> {
        let json = serde_json::to_string_pretty(self).map_err(Error::other)? + "\n";
        files::replace(&home.join(HEADER), json.as_bytes()).map_err(|error| disk_error(home, error))
    }

    pub(crate) fn is_guarded(&self) -> bool {
        matches!(self.lock, StoredLock::Biometrics { is_guarded: true })
    }

    pub(crate) fn lock_kind(&self) -> LockKind {
        self.lock.kind()
    }

    /// It also names the key's entry in the keyring.
    pub(super) fn generation(&self) -> &str {
        self.generation.as_ref().unwrap_or(&self.id)
    }

    pub(crate) fn is_opened_by(&self, vault: &Vault) -> bool {
        self.generation() == vault.generation
    }

    /// The vault, if this is the home's key.
    pub(super) fn vault(&self, master: DataKey) -> Option<Vault> {
        let records = master.derive(RECORDS);
        let open = |sealed: &str| records.open(&self.id, &BASE64URL.decode(sealed).ok()?);
        open(&self.check)?;
        let names = match &self.names_key {
            Some(sealed) => DataKey::from_bytes(&open(sealed)?)?,
            None => master.derive("names"),
        };
        Some(Vault::new(
            self.id.clone(),
            self.generation().into(),
            self.lock_kind(),
            master,
            names,
        ))
    }

    fn parse(home: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let unreadable = |error| damaged(home, format!("{HEADER} can't be read ({error})"));
        let json: serde_json::Value = serde_json::from_slice(bytes).map_err(unreadable)?;
        let format = json["format"]
            .as_u64()
            .ok_or_else(|| damaged(home, format!("{HEADER} has no format version")))?;
        if format > FORMAT {
            let message = format!(
                "The home {} has format {format}, from a newer version of Assent. It was left as it is. Update Assent to open it.",
                home.display()
            );
            return Err(Error::new(ErrorKind::HomeTooNew, message));
        }
        let header: Self = serde_json::from_value(json).map_err(unreadable)?;
        match (format, &header.generation, &header.names_key) {
            (1, None, None) => Ok(header),
            (FORMAT, Some(generation), Some(_)) if paths::is_id(generation) => Ok(header),
            _ => Err(damaged(
                home,
                format!("{HEADER} does not fit its format version"),
            )),
        }
    }
}

impl StoredLock {
    pub(super) fn kind(&self) -> LockKind {
        match self {
            Self::File => LockKind::File,
            Self::Keyring => LockKind::Keyring,
            Self::Biometrics { .. } => LockKind::Biometrics,
            Self::Passphrase { .. } => LockKind::Passphrase,
        }
    }
}
