//! Sealed records in sled.
//!
//! sled keeps old values on disk, so deleting a record destroys nothing. What must be destroyable
//! lies in a *drawer*: it is sealed with a key of its own, which is a file under `keys/`.
//! While a drawer is being made or destroyed, its file's name ends in `.loose`.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use serde::Serialize;
use serde::de::DeserializeOwned;
use zeroize::Zeroizing;

use super::database::database_error;
use super::files::{self, damaged, disk_error};
use super::header::Header;
use super::lease::{KEYS, Lease, PUSH_COUNT};
use super::seal::{Key, Vault, random_id};
use crate::{Error, ErrorKind};

/// An unlocked home, for the length of one job. A record's place is `drawer/name`.
pub(crate) struct Shelf<'a> {
    lease: &'a mut Lease,
    vault: &'a Vault,
}

impl<'a> Shelf<'a> {
    pub(crate) fn new(lease: &'a mut Lease, vault: &'a Vault) -> Result<Self, Error> {
        if lease.header.as_ref().is_none_or(|header| header.id != vault.home_id) {
            return Err(was_reset());
        }
        Ok(Self { lease, vault })
    }

    pub(crate) fn name(&self, of: &str) -> String {
        self.vault.name(of)
    }

    /// A record outside any drawer, sealed with the home's own key.
    pub(crate) fn get<T: DeserializeOwned>(&mut self, place: &str) -> Result<Option<T>, Error> {
        self.sealed(place)?.map(|sealed| self.open(&self.vault.records, place, &sealed)).transpose()
    }

    pub(crate) fn put(&mut self, place: &str, value: &impl Serialize) -> Result<(), Error> {
        self.insert(&self.vault.records, place, value)
    }

    pub(crate) fn list<T: DeserializeOwned>(&mut self, prefix: &str) -> Result<Vec<(String, T)>, Error> {
        let records = self.scan(prefix)?.into_iter();
        records
            .map(|(place, sealed)| {
                self.open(&self.vault.records, &place, &sealed).map(|value| (place, value))
            })
            .collect()
    }

    pub(crate) fn remove(&mut self, place: &str) -> Result<(), Error> {
        self.lease.unflushed = true;
        self.database(|database| database.remove(place)).map(drop)
    }

    pub(crate) fn get_from<T: DeserializeOwned>(
        &mut self,
        drawer: &str,
        name: &str,
    ) -> Result<Option<T>, Error> {
        let place = format!("{drawer}/{name}");
        self.sealed(&place)?.map(|sealed| self.open(&self.required_key(drawer)?, &place, &sealed)).transpose()
    }

    /// Makes the drawer if it is new.
    pub(crate) fn put_in(&mut self, drawer: &str, name: &str, value: &impl Serialize) -> Result<(), Error> {
        self.lease.database()?;
        let place = format!("{drawer}/{name}");
        if let Some(key) = self.key(drawer)? {
            return self.insert(&key, &place, value);
        }
        let (key, (firm, loose)) = (Key::random()?, key_paths(&self.lease.home, drawer));
        let sealed = self.vault.records.seal(drawer, key.0.as_slice())?;
        let written =
            files::private_folder(&self.lease.home.join(KEYS)).and_then(|()| files::replace(&loose, &sealed));
        written.map_err(|error| self.failed(error))?;
        self.insert(&key, &place, value)?;
        self.lease.flush()?;
        files::rename(&loose, &firm).map_err(|error| self.failed(error))
    }

    /// The records of every drawer whose name starts so, in the order of their places.
    pub(crate) fn list_from<T: DeserializeOwned>(&mut self, drawers: &str) -> Result<Vec<T>, Error> {
        let records = self.scan(drawers)?;
        let mut values = Vec::with_capacity(records.len());
        for drawer in records.chunk_by(|a, b| drawer_of(&a.0) == drawer_of(&b.0)) {
            let key = self.required_key(drawer_of(&drawer[0].0))?;
            for (place, sealed) in drawer {
                values.push(self.open(&key, place, sealed)?);
            }
        }
        Ok(values)
    }

    pub(crate) fn drawers(&mut self, prefix: &str) -> Result<Vec<String>, Error> {
        self.lease.database()?;
        let names = files::names(&self.lease.home.join(KEYS)).map_err(|error| self.failed(error))?;
        Ok(names.into_iter().filter(|name| name.starts_with(prefix) && !name.contains('.')).collect())
    }

    /// Removes a drawer's records, and destroys the key that could read their old copies.
    pub(crate) fn destroy(&mut self, drawer: &str) -> Result<(), Error> {
        let mut batch = sled::Batch::default();
        self.scan(&format!("{drawer}/"))?.into_iter().for_each(|(place, _)| batch.remove(place.as_str()));
        let (firm, loose) = key_paths(&self.lease.home, drawer);
        if firm.exists() {
            files::rename(&firm, &loose).map_err(|error| self.failed(error))?;
        }
        self.lease.unflushed = true;
        self.database(|database| database.apply_batch(batch))?;
        self.lease.flush()?;
        files::shred(&loose).map_err(|error| self.failed(error))
    }

    /// What [`write_note`] left, with each file's name. One that a crash cut short is passed over.
    pub(crate) fn notes<T: DeserializeOwned>(&mut self, kind: &str) -> Result<Vec<(String, T)>, Error> {
        let keys = self.lease.home.join(KEYS);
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
        self.lease.flush()?;
        files::shred(&self.lease.home.join(KEYS).join(name)).map_err(|error| self.failed(error))
    }

    /// Tells other processes that a push was stored, and gives the count before and after.
    pub(crate) fn count_push(&mut self) -> (u64, u64) {
        let before = pushes_stored(&self.lease.home);
        let file = files::open_private(&self.lease.home.join(PUSH_COUNT));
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

    fn key(&self, drawer: &str) -> Result<Option<Key>, Error> {
        let (firm, loose) = key_paths(&self.lease.home, drawer);
        let read = |path: &Path| files::read_if_there(path).map_err(|error| self.failed(error));
        let Some(sealed) = read(&firm)?.map_or_else(|| read(&loose), |sealed| Ok(Some(sealed)))? else {
            return Ok(None);
        };
        let key = self.vault.records.open(drawer, &sealed).and_then(|key| Key::from_bytes(&key));
        key.map(Some).ok_or_else(|| damaged(&self.lease.home, format!("{KEYS}/{drawer} can't be read")))
    }

    fn required_key(&self, drawer: &str) -> Result<Key, Error> {
        self.key(drawer)?.ok_or_else(|| damaged(&self.lease.home, format!("{KEYS}/{drawer} is missing")))
    }

    fn open<T: DeserializeOwned>(&self, key: &Key, place: &str, sealed: &[u8]) -> Result<T, Error> {
        let value = key.open(place, sealed).and_then(|plain| serde_json::from_slice(&plain).ok());
        value.ok_or_else(|| damaged(&self.lease.home, format!("the record {place} can't be read")))
    }

    fn insert(&mut self, key: &Key, place: &str, value: &impl Serialize) -> Result<(), Error> {
        // Roomy, because a vector that grows leaves its old bytes unwiped.
        let mut plain = Zeroizing::new(Vec::with_capacity(4096));
        serde_json::to_writer(&mut *plain, value).map_err(Error::other)?;
        let sealed = key.seal(place, &plain)?;
        self.lease.unflushed = true;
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
        call(self.lease.database()?).map_err(|error| database_error(&self.lease.home, error))
    }

    fn failed(&self, error: std::io::Error) -> Error {
        disk_error(&self.lease.home, error)
    }
}

/// Seals a value in a file of its own under `keys/`. It takes no lease.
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

/// Changes whenever any process stores a push. It takes no lease.
pub(crate) fn pushes_stored(home: &Path) -> u64 {
    let bytes = std::fs::read(home.join(PUSH_COUNT)).unwrap_or_default();
    bytes.try_into().map_or(0, u64::from_le_bytes)
}

/// Changes whenever any process adds or removes an account. It takes no lease.
pub(crate) fn accounts_changed_at(home: &Path) -> Option<SystemTime> {
    std::fs::metadata(home.join(KEYS)).ok()?.modified().ok()
}

/// Fails if a finished drawer has no records, which means that the database lost some.
pub(super) fn check_whole(home: &Path, database: &sled::Db) -> Result<(), Error> {
    for name in files::names(&home.join(KEYS)).map_err(|error| disk_error(home, error))? {
        if !name.contains('.') && !has_records(home, database, &name)? {
            return Err(damaged(home, "its database has lost records"));
        }
    }
    Ok(())
}

/// Keeps a loose drawer that has records, and destroys one that has none.
pub(super) fn finish_interrupted(home: &Path, database: &sled::Db) -> Result<(), Error> {
    let (keys, failed) = (home.join(KEYS), |error| disk_error(home, error));
    for name in files::names(&keys).map_err(failed)? {
        match name.split_once('.') {
            Some((drawer, "loose")) if has_records(home, database, drawer)? => {
                files::rename(&keys.join(&name), &keys.join(drawer)).map_err(failed)?;
            }
            Some((_, "loose" | "draft")) => files::shred(&keys.join(&name)).map_err(failed)?,
            _ => {}
        }
    }
    Ok(())
}

fn was_reset() -> Error {
    Error::new(ErrorKind::Locked, "The home was reset or replaced while in use. Start Assent again.")
}

fn has_records(home: &Path, database: &sled::Db, drawer: &str) -> Result<bool, Error> {
    let first = database.scan_prefix(format!("{drawer}/")).next().transpose();
    first.map(|record| record.is_some()).map_err(|error| database_error(home, error))
}

fn key_paths(home: &Path, drawer: &str) -> (PathBuf, PathBuf) {
    let firm = home.join(KEYS).join(drawer);
    (firm.clone(), firm.with_extension("loose"))
}

fn drawer_of(place: &str) -> &str {
    place.split_once('/').map_or(place, |(drawer, _)| drawer)
}
