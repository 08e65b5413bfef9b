//! Sealed records in sled.
//!
//! sled keeps old values on disk, so deleting a record destroys nothing. What must be destroyable
//! lies in a *partition*: it is sealed with a key of its own, which is a file under `keys/`.
//! While a partition is being made or destroyed, its file's name ends in `.loose`.

use std::io::Write;
use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;
use zeroize::Zeroizing;

use crate::error::{Error, ErrorKind};
use crate::home::crypto::{DataKey, Vault, random_id};
use crate::home::database::database_error;
use crate::home::files;
use crate::home::files::{damaged, disk_error};
use crate::home::guard::HomeGuard;
use crate::home::header::Header;
use crate::home::paths::{KEYS, PUSH_COUNT, key_paths};
use crate::home::signals::pushes_stored;

/// An unlocked home, for the length of one job. A record's place is `partition/name`.
pub(crate) struct Records<'a> {
    guard: &'a mut HomeGuard,
    vault: &'a Vault,
}

impl<'a> Records<'a> {
    pub(crate) fn new(guard: &'a mut HomeGuard, vault: &'a Vault) -> Result<Self, Error> {
        if guard.header.as_ref().is_none_or(|header| header.id != vault.home_id) {
            return Err(was_reset());
        }
        Ok(Self { guard, vault })
    }

    pub(crate) fn name(&self, of: &str) -> String {
        self.vault.name(of)
    }

    /// A record outside any partition, sealed with the home's own key.
    pub(crate) fn get<T: DeserializeOwned>(&mut self, place: &str) -> Result<Option<T>, Error> {
        self.sealed(place)?.map(|sealed| self.open(&self.vault.records, place, &sealed)).transpose()
    }

    pub(crate) fn put(&mut self, place: &str, value: &impl Serialize) -> Result<(), Error> {
        self.insert(&self.vault.records, place, value)
    }

    pub(crate) fn list<T: DeserializeOwned>(&mut self, prefix: &str) -> Result<Vec<(String, T)>, Error> {
        let found = self.scan(prefix)?.into_iter();
        found
            .map(|(place, sealed)| {
                self.open(&self.vault.records, &place, &sealed).map(|value| (place, value))
            })
            .collect()
    }

    pub(crate) fn remove(&mut self, place: &str) -> Result<(), Error> {
        self.guard.unflushed = true;
        self.database(|database| database.remove(place)).map(drop)
    }

    pub(crate) fn get_from<T: DeserializeOwned>(
        &mut self,
        partition: &str,
        name: &str,
    ) -> Result<Option<T>, Error> {
        let place = format!("{partition}/{name}");
        self.sealed(&place)?
            .map(|sealed| self.open(&self.required_key(partition)?, &place, &sealed))
            .transpose()
    }

    /// Makes the partition if it is new.
    pub(crate) fn put_in(
        &mut self,
        partition: &str,
        name: &str,
        value: &impl Serialize,
    ) -> Result<(), Error> {
        self.guard.database()?;
        let place = format!("{partition}/{name}");
        if let Some(key) = self.key(partition)? {
            return self.insert(&key, &place, value);
        }
        let (key, (committed, pending)) = (DataKey::random()?, key_paths(&self.guard.home, partition));
        let sealed = self.vault.records.seal(partition, key.0.as_slice())?;
        let written = files::private_folder(&self.guard.home.join(KEYS))
            .and_then(|()| files::replace(&pending, &sealed));
        written.map_err(|error| self.failed(error))?;
        self.insert(&key, &place, value)?;
        self.guard.flush()?;
        files::rename(&pending, &committed).map_err(|error| self.failed(error))
    }

    /// The records of every partition whose name starts so, in the order of their places.
    pub(crate) fn list_from<T: DeserializeOwned>(&mut self, partitions: &str) -> Result<Vec<T>, Error> {
        let found = self.scan(partitions)?;
        let mut values = Vec::with_capacity(found.len());
        for partition in found.chunk_by(|a, b| partition_of(&a.0) == partition_of(&b.0)) {
            let key = self.required_key(partition_of(&partition[0].0))?;
            for (place, sealed) in partition {
                values.push(self.open(&key, place, sealed)?);
            }
        }
        Ok(values)
    }

    pub(crate) fn partitions(&mut self, prefix: &str) -> Result<Vec<String>, Error> {
        self.guard.database()?;
        let names = files::names(&self.guard.home.join(KEYS)).map_err(|error| self.failed(error))?;
        Ok(names.into_iter().filter(|name| name.starts_with(prefix) && !name.contains('.')).collect())
    }

    /// Removes a partition's records, and destroys the key that could read their old copies.
    pub(crate) fn destroy(&mut self, partition: &str) -> Result<(), Error> {
        let mut batch = sled::Batch::default();
        self.scan(&format!("{partition}/"))?.into_iter().for_each(|(place, _)| batch.remove(place.as_str()));
        let (committed, pending) = key_paths(&self.guard.home, partition);
        if committed.exists() {
            files::rename(&committed, &pending).map_err(|error| self.failed(error))?;
        }
        self.guard.unflushed = true;
        self.database(|database| database.apply_batch(batch))?;
        self.guard.flush()?;
        files::shred(&pending).map_err(|error| self.failed(error))
    }

    /// What [`write_note`] left, with each file's name. One that a crash cut short is passed over.
    pub(crate) fn notes<T: DeserializeOwned>(&mut self, kind: &str) -> Result<Vec<(String, T)>, Error> {
        let keys = self.guard.home.join(KEYS);
        let mut notes = Vec::new();
        for name in files::names(&keys).map_err(|error| self.failed(error))? {
            if name.ends_with(&format!(".{kind}")) {
                let sealed = std::fs::read(keys.join(&name)).map_err(|error| self.failed(error))?;
                notes.extend(self.open(&self.vault.records, &name, &sealed).map(|value| (name, value)));
            }
        }
        Ok(notes)
    }

    pub(crate) fn destroy_note(&mut self, name: &str) -> Result<(), Error> {
        self.guard.flush()?;
        files::shred(&self.guard.home.join(KEYS).join(name)).map_err(|error| self.failed(error))
    }

    /// Tells other processes that a push was stored, and gives the count before and after.
    pub(crate) fn count_push(&mut self) -> (u64, u64) {
        let before = pushes_stored(&self.guard.home);
        let file = files::open_private(&self.guard.home.join(PUSH_COUNT));
        // The push itself is safe, and only another listener would hear of it late.
        match file.and_then(|mut file| file.write_all(&before.wrapping_add(1).to_le_bytes())) {
            Ok(()) => (before, before.wrapping_add(1)),
            Err(_) => (before, before),
        }
    }

    /// Writes as much as a new account would, and takes it back.
    pub(crate) fn check_writable(&mut self) -> Result<(), Error> {
        self.put_in("probe", "probe", &" ".repeat(4096))?;
        self.destroy("probe")
    }

    fn key(&self, partition: &str) -> Result<Option<DataKey>, Error> {
        let (committed, pending) = key_paths(&self.guard.home, partition);
        let read = |path: &Path| files::read_if_there(path).map_err(|error| self.failed(error));
        let Some(sealed) = read(&committed)?.map_or_else(|| read(&pending), |sealed| Ok(Some(sealed)))?
        else {
            return Ok(None);
        };
        let key = self.vault.records.open(partition, &sealed).and_then(|key| DataKey::from_bytes(&key));
        key.map(Some).ok_or_else(|| damaged(&self.guard.home, format!("{KEYS}/{partition} can't be read")))
    }

    fn required_key(&self, partition: &str) -> Result<DataKey, Error> {
        self.key(partition)?
            .ok_or_else(|| damaged(&self.guard.home, format!("{KEYS}/{partition} is missing")))
    }

    fn open<T: DeserializeOwned>(&self, key: &DataKey, place: &str, sealed: &[u8]) -> Result<T, Error> {
        let value = key.open(place, sealed).and_then(|plain| serde_json::from_slice(&plain).ok());
        value.ok_or_else(|| damaged(&self.guard.home, format!("the record {place} can't be read")))
    }

    fn insert(&mut self, key: &DataKey, place: &str, value: &impl Serialize) -> Result<(), Error> {
        // Roomy, because a vector that grows leaves its old bytes unwiped.
        let mut plain = Zeroizing::new(Vec::with_capacity(4096));
        serde_json::to_writer(&mut *plain, value).map_err(Error::other)?;
        let sealed = key.seal(place, &plain)?;
        self.guard.unflushed = true;
        self.database(|database| database.insert(place, sealed)).map(drop)
    }

    fn sealed(&mut self, place: &str) -> Result<Option<sled::IVec>, Error> {
        self.database(|database| database.get(place))
    }

    fn scan(&mut self, prefix: &str) -> Result<Vec<(String, sled::IVec)>, Error> {
        let named = |(place, sealed): (sled::IVec, _)| (String::from_utf8_lossy(&place).into_owned(), sealed);
        self.database(|database| database.scan_prefix(prefix).map(|record| record.map(named)).collect())
    }

    fn database<T>(&mut self, call: impl FnOnce(&sled::Db) -> sled::Result<T>) -> Result<T, Error> {
        call(self.guard.database()?).map_err(|error| database_error(&self.guard.home, error))
    }

    fn failed(&self, error: std::io::Error) -> Error {
        disk_error(&self.guard.home, error)
    }
}

/// Seals a value in a file of its own under `keys/`. It takes no guard.
pub(crate) fn write_note(
    home: &Path,
    vault: &Vault,
    kind: &str,
    value: &impl Serialize,
) -> Result<(), Error> {
    if Header::read(home)?.is_none_or(|header| header.id != vault.home_id) {
        return Err(was_reset());
    }
    let name = format!("{}.{kind}", random_id()?);
    let plain = Zeroizing::new(serde_json::to_vec(value).map_err(Error::other)?);
    let sealed = vault.records.seal(&name, &plain)?;
    files::replace(&home.join(KEYS).join(name), &sealed).map_err(|error| disk_error(home, error))
}

fn was_reset() -> Error {
    Error::new(ErrorKind::Locked, "The home was reset or replaced while in use. Start Assent again.")
}

fn partition_of(place: &str) -> &str {
    place.split_once('/').map_or(place, |(partition, _)| partition)
}
