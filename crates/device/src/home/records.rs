//! Sealed records in sled.
//!
//! sled keeps old values on disk, so deleting a record destroys nothing. What must be destroyable
//! lies in a *partition*, which is sealed with a key of its own. Its places are `partition/name`.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::io;
use std::path::Path;
use std::sync::Arc;

use assent_keys::Signer;
use parking_lot::MutexGuard;
use serde::Serialize;
use serde::de::DeserializeOwned;
use zeroize::Zeroizing;

use crate::error::{Error, ErrorKind};
use crate::home::crypto::{DataKey, Vault};
use crate::home::database::{Database, database_error};
use crate::home::files::{damaged, disk_error};
use crate::home::paths::{HEADER, KEYS};
use crate::home::{files, key_files, paths};

/// A record that only the current generation's key opens. A home that was never rewritten has none.
pub(super) const GENERATION: &str = "generation";

/// An unlocked home, for the length of one job. Only `&mut` methods write.
pub(crate) struct Records<'a> {
    pub(super) home: &'a Path,
    pub(super) vault: &'a Vault,
    database: &'a mut Database,
}

/// A record's JSON, unsealed.
pub(crate) struct Plain(pub(super) Zeroizing<Vec<u8>>);

/// Why one record can't be read, though the home can.
#[derive(Clone)]
pub(crate) enum Unreadable {
    /// What is wrong, in a few words.
    Damaged(String),
    /// Its seal holds, so a newer version must have written it.
    TooNew,
}

/// A record as it lies in the database, and what it holds.
pub(super) struct Scanned {
    pub(super) place: String,
    pub(super) sealed: sled::IVec,
    pub(super) plain: Result<Plain, Unreadable>,
}

/// A place, and what is there.
pub(crate) type Listed<T> = (String, Result<T, Unreadable>);

impl<'a> Records<'a> {
    pub(super) fn new(
        home: &'a Path,
        database: &'a mut Database,
        vault: &'a Vault,
    ) -> Result<Self, Error> {
        let records = Self {
            home,
            vault,
            database,
        };
        if let Some(Err(_)) = records.try_get::<String>(GENERATION)? {
            return Err(damaged(
                home,
                format!("{HEADER} is from another time than its database"),
            ));
        }
        Ok(records)
    }

    /// A name for something that gives nothing of it away.
    pub(crate) fn name(&self, of: &str) -> String {
        self.vault.name(of)
    }

    /// The signers that have been loaded, by their keys' ids. They go when the home locks.
    pub(crate) fn signers(&self) -> MutexGuard<'a, HashMap<String, Arc<dyn Signer>>> {
        self.vault.signers.lock()
    }

    pub(crate) fn get<T: DeserializeOwned>(&self, place: &str) -> Result<Option<T>, Error> {
        self.try_get(place)?
            .transpose()
            .map_err(|unreadable| self.explain(unreadable))
    }

    /// As [`Self::get`], for a caller that can do without the record.
    pub(crate) fn try_get<T: DeserializeOwned>(
        &self,
        place: &str,
    ) -> Result<Option<Result<T, Unreadable>>, Error> {
        let Some(sealed) = self
            .database
            .tree
            .get(place)
            .map_err(|error| self.sled_error(error))?
        else {
            return Ok(None);
        };
        let key = self.key_for(place)?;
        Ok(Some(
            unseal(&key, place, &sealed).and_then(|plain| plain.parse()),
        ))
    }

    /// Every record whose place starts so, in the order of their places.
    pub(crate) fn list<T: DeserializeOwned>(&self, prefix: &str) -> Result<Vec<Listed<T>>, Error> {
        let parsed = |found: Scanned| (found.place, found.plain.and_then(|plain| plain.parse()));
        Ok(self.scan(prefix)?.into_iter().map(parsed).collect())
    }

    pub(crate) fn places(&self, prefix: &str) -> Result<Vec<String>, Error> {
        let places = self.database.tree.scan_prefix(prefix).keys();
        let places = places.map(|place| Ok(String::from_utf8_lossy(&place?).into_owned()));
        places
            .collect::<sled::Result<_>>()
            .map_err(|error| self.sled_error(error))
    }

    /// It opens nothing.
    pub(crate) fn has(&self, place: &str) -> Result<bool, Error> {
        self.database
            .tree
            .contains_key(place)
            .map_err(|error| self.sled_error(error))
    }

    /// The partitions whose names start so and that have records, in order. It reads one place of each.
    pub(crate) fn partitions_in_use(&self, prefix: &str) -> Result<Vec<String>, Error> {
        let (mut names, mut from) = (Vec::new(), prefix.to_owned());
        while let Some(place) = self.database.tree.range(from.as_str()..).keys().next() {
            let place = place.map_err(|error| self.sled_error(error))?;
            let place = String::from_utf8_lossy(&place);
            let Some(name) = paths::partition_of(&place).filter(|name| name.starts_with(prefix))
            else {
                break;
            };
            // `0` comes just after `/`.
            from = format!("{name}0");
            names.push(name.into());
        }
        Ok(names)
    }

    /// The partitions whose names start so, also those that have lost their key or their records.
    pub(crate) fn partitions(&self, prefix: &str) -> Result<BTreeSet<String>, Error> {
        let mut names = key_files::list(self.home).map_err(|error| self.disk_error(error))?;
        names.retain(|name| name.starts_with(prefix));
        names.extend(
            self.places(prefix)?
                .iter()
                .filter_map(|place| paths::partition_of(place))
                .map(String::from),
        );
        Ok(names.into_iter().collect())
    }

    /// Whether a partition has a key that opens, and records. `None` if nothing of it is there. It
    /// unseals no record.
    pub(crate) fn check_partition(
        &self,
        partition: &str,
    ) -> Result<Option<Result<(), Unreadable>>, Error> {
        let first = self
            .database
            .tree
            .scan_prefix(format!("{partition}/"))
            .keys()
            .next();
        if first
            .transpose()
            .map_err(|error| self.sled_error(error))?
            .is_some()
        {
            return Ok(Some(self.partition_key(partition)?.map(drop)));
        }
        let has_a_key = key_files::committed(self.home, partition).exists();
        Ok(has_a_key.then(|| {
            Err(Unreadable::Damaged(
                "the database has lost its records".into(),
            ))
        }))
    }

    pub(crate) fn put(&mut self, place: &str, value: &impl Serialize) -> Result<(), Error> {
        self.put_all(vec![(place.into(), Plain::of(value)?)])
    }

    /// Writes all of these or, after a crash, none. It makes each partition that is new.
    pub(crate) fn put_all(&mut self, entries: Vec<(String, Plain)>) -> Result<(), Error> {
        self.check_may_write()?;
        let (mut new_keys, mut sealed) = (BTreeMap::new(), Vec::new());
        for (place, plain) in &entries {
            let key = match (self.key_for(place)?, paths::partition_of(place)) {
                (Ok(key), _) => key,
                (Err(_), Some(partition)) if self.check_partition(partition)?.is_none() => new_keys
                    .entry(partition)
                    .or_insert(DataKey::random()?)
                    .clone(),
                (Err(unreadable), _) => return Err(self.explain(unreadable)),
            };
            sealed.push((place.as_str(), key.seal(place, &plain.0)?));
        }
        if !new_keys.is_empty() {
            // sled writes a page several times as it fills, and each key takes a block.
            let bytes: usize = sealed.iter().map(|(_, it)| 4 * it.len()).sum();
            files::check_space(self.home, (bytes + 4096 * new_keys.len()) as u64)?;
            self.make_pending_keys(&new_keys)?;
        }
        if let [(place, value)] = &sealed[..] {
            self.write(|tree| tree.insert(place, value.as_slice()).map(drop))?;
        } else {
            let mut batch = sled::Batch::default();
            sealed
                .into_iter()
                .for_each(|(place, value)| batch.insert(place, value));
            self.write(|tree| tree.apply_batch(batch))?;
        }
        if !new_keys.is_empty() {
            self.flush()?;
            // The records are stored, and a pending key opens them just as well.
            if let Err(error) = key_files::commit(self.home, new_keys.into_keys()) {
                tracing::warn!("Some keys stay pending. {}", self.disk_error(error));
            }
        }
        Ok(())
    }

    pub(crate) fn remove(&mut self, place: &str) -> Result<(), Error> {
        self.write(|tree| tree.remove(place).map(drop))
    }

    /// Removes the records of these partitions together, and destroys the keys that could read their
    /// old copies.
    pub(crate) fn destroy(&mut self, partitions: &[&str]) -> Result<(), Error> {
        self.check_may_write()?;
        let mut batch = sled::Batch::default();
        for partition in partitions {
            for place in self.places(&format!("{partition}/"))? {
                batch.remove(place.as_str());
            }
            let committed = key_files::committed(self.home, partition);
            if committed.exists() {
                files::rename(&committed, &key_files::pending(self.home, partition))
                    .map_err(|error| self.disk_error(error))?;
            }
        }
        self.write(|tree| tree.apply_batch(batch))?;
        self.flush()?;
        for partition in partitions {
            files::shred(&key_files::pending(self.home, partition))
                .map_err(|error| self.disk_error(error))?;
        }
        Ok(())
    }

    /// Fails if the disk is full or read-only, so that only a copy of the database is open.
    pub(crate) fn check_may_write(&self) -> Result<(), Error> {
        self.database.unwritable.clone().map_or(Ok(()), Err)
    }

    /// Writes as much as a new account would, and takes it back.
    pub(crate) fn check_writable(&mut self) -> Result<(), Error> {
        if self.check_partition("probe")?.is_some() {
            self.destroy(&["probe"])?;
        }
        self.put("probe/probe", &" ".repeat(4096))?;
        self.destroy(&["probe"])
    }

    /// The error for a record that nothing works without.
    pub(crate) fn explain(&self, unreadable: Unreadable) -> Error {
        match unreadable {
            Unreadable::Damaged(what) => damaged(self.home, what),
            Unreadable::TooNew => Error::new(
                ErrorKind::HomeTooNew,
                format!(
                    "The home {} holds a record from a newer version of Assent. Update Assent.",
                    self.home.display()
                ),
            ),
        }
    }

    pub(super) fn flush(&mut self) -> Result<(), Error> {
        if self.database.is_dirty {
            self.database
                .flush()
                .map_err(|error| database_error(self.home, error))?;
        }
        Ok(())
    }

    /// Every record as it lies, by its place.
    pub(super) fn all_sealed(&self) -> Result<Vec<(String, Vec<u8>)>, Error> {
        let owned = |(place, sealed): (sled::IVec, sled::IVec)| {
            (
                String::from_utf8_lossy(&place).into_owned(),
                sealed.to_vec(),
            )
        };
        let all = self.database.tree.iter().map(|record| record.map(owned));
        all.collect::<sled::Result<_>>()
            .map_err(|error| self.sled_error(error))
    }

    pub(super) fn scan(&self, prefix: &str) -> Result<Vec<Scanned>, Error> {
        let mut found: Vec<Scanned> = Vec::new();
        let mut key = Ok(self.vault.records.clone());
        for record in self.database.tree.scan_prefix(prefix) {
            let (place, sealed) = record.map_err(|error| self.sled_error(error))?;
            let place = String::from_utf8_lossy(&place).into_owned();
            if paths::partition_of(&place)
                != found
                    .last()
                    .and_then(|last| paths::partition_of(&last.place))
            {
                key = self.key_for(&place)?;
            }
            found.push(Scanned {
                plain: unseal(&key, &place, &sealed),
                place,
                sealed,
            });
        }
        Ok(found)
    }

    fn key_for(&self, place: &str) -> Result<Result<DataKey, Unreadable>, Error> {
        match paths::partition_of(place) {
            Some(partition) => self.partition_key(partition),
            None => Ok(Ok(self.vault.records.clone())),
        }
    }

    fn partition_key(&self, partition: &str) -> Result<Result<DataKey, Unreadable>, Error> {
        let Some(sealed) =
            key_files::read(self.home, partition).map_err(|error| self.disk_error(error))?
        else {
            return Ok(Err(Unreadable::Damaged(format!(
                "{KEYS}/{partition} is missing"
            ))));
        };
        let key = self
            .vault
            .records
            .open(partition, &sealed)
            .and_then(|key| DataKey::from_bytes(&key));
        Ok(key.ok_or_else(|| Unreadable::Damaged(format!("{KEYS}/{partition} can't be read"))))
    }

    fn make_pending_keys(&self, keys: &BTreeMap<&str, DataKey>) -> Result<(), Error> {
        let mut sealed = Vec::new();
        for (partition, key) in keys {
            sealed.push((
                *partition,
                self.vault.records.seal(partition, key.0.as_slice())?,
            ));
        }
        key_files::write_pending(self.home, &sealed).map_err(|error| self.disk_error(error))
    }

    fn write(&mut self, change: impl FnOnce(&sled::Db) -> sled::Result<()>) -> Result<(), Error> {
        self.check_may_write()?;
        self.database.is_dirty = true;
        change(&self.database.tree).map_err(|error| self.sled_error(error))
    }

    fn sled_error(&self, error: sled::Error) -> Error {
        database_error(self.home, error)
    }

    fn disk_error(&self, error: io::Error) -> Error {
        disk_error(self.home, error)
    }
}

impl Plain {
    pub(crate) fn of(value: &impl Serialize) -> Result<Self, Error> {
        // Roomy, because a vector that grows leaves its old bytes unwiped.
        let mut json = Zeroizing::new(Vec::with_capacity(4096));
        serde_json::to_writer(&mut *json, value).map_err(Error::other)?;
        Ok(Self(json.to_vec().into()))
    }

    pub(crate) fn parse<T: DeserializeOwned>(&self) -> Result<T, Unreadable> {
        serde_json::from_slice(&self.0).map_err(|_| Unreadable::TooNew)
    }
}

fn unseal(
    key: &Result<DataKey, Unreadable>,
    place: &str,
    sealed: &[u8],
) -> Result<Plain, Unreadable> {
    let key = key.as_ref().map_err(Unreadable::clone)?;
    key.open(place, sealed)
        .map(Plain)
        .ok_or_else(|| Unreadable::Damaged(format!("the record {place} can't be read")))
}
