//! Writes a whole home anew, with a new key for every partition. A change of lock does, and a migration.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::Path;

use crate::error::Error;
use crate::home::crypto::{DataKey, Vault};
use crate::home::database::{Database, database_error};
use crate::home::files::disk_error;
use crate::home::guard::HomeGuard;
use crate::home::header::Header;
use crate::home::kind::LockKind;
use crate::home::paths::{DATABASE, KEY_FILE, KEYS};
use crate::home::records::{GENERATION, Plain, Scanned};
use crate::home::{files, key_files, notes, paths, staging};

/// What a home is to become.
pub(crate) struct Target<'a> {
    pub(crate) header: &'a Header,
    pub(crate) vault: &'a Vault,
    /// Gives the records that take one's place.
    pub(crate) convert: Convert,
}

pub(crate) type Convert = fn(String, Plain) -> Result<Vec<(String, Plain)>, Error>;

/// After a failure or a crash the home is wholly the old one, or wholly the new.
pub(crate) fn rewrite(mut guard: HomeGuard, old: &Vault, target: &Target<'_>) -> Result<(), Error> {
    let home = guard.home.clone();
    let staged = staging::folder(&home, &target.vault.generation);
    let records = guard.records_of_any_format(old)?.scan("")?;
    guard.close_database();
    // sled writes a page several times as it fills, and each key takes a block.
    let bytes: usize = records.iter().map(|record| 4 * record.sealed.len()).sum();
    let blocks = 2 * key_files::list(&home)
        .map_err(|error| disk_error(&home, error))?
        .len();
    files::check_space(&home, (bytes + 4096 * blocks) as u64)?;

    if let Err(error) = stage(&home, &staged, records, old, target) {
        // If this fails too, the next process destroys what was staged.
        let _ = staging::settle(&home, guard.header.as_ref());
        return Err(error);
    }
    target.header.write(&home)?;

    let carried = notes::carry_over(&home, old, &staged, target.vault);
    let moved = carried.and_then(|()| {
        staging::settle(&home, Some(target.header)).map_err(|error| disk_error(&home, error))
    });
    if let Err(error) = moved {
        tracing::warn!("The change is made, and the next start will finish it. {error}");
    }
    Ok(())
}

fn stage(
    home: &Path,
    staged: &Path,
    records: Vec<Scanned>,
    old: &Vault,
    target: &Target<'_>,
) -> Result<(), Error> {
    let failed = |error| disk_error(home, error);
    for folder in [staged, &staged.join(KEYS), &staged.join(DATABASE)] {
        files::private_folder(folder).map_err(failed)?;
    }
    let mut keys = BTreeMap::new();
    let resealed = reseal(records, target, &mut keys)?;
    write_database(home, &staged.join(DATABASE), &resealed)?;

    let write_key = |partition: &str, sealed: &[u8]| {
        files::open_private(&key_files::committed(staged, partition))?.write_all(sealed)
    };
    for (partition, key) in &keys {
        write_key(
            partition,
            &target.vault.records.seal(partition, key.0.as_slice())?,
        )
        .map_err(failed)?;
    }
    for partition in key_files::list(home).map_err(failed)? {
        // A damaged partition stays as it is, and so can still be named and removed.
        if !keys.contains_key(&partition) {
            let sealed = key_files::read(home, &partition).map_err(failed)?;
            write_key(&partition, &sealed.unwrap_or_default()).map_err(failed)?;
        }
    }
    notes::carry_over(home, old, staged, target.vault)?;
    if target.vault.lock == LockKind::File {
        files::replace(
            &staged.join(KEY_FILE),
            target.vault.master.to_text().as_bytes(),
        )
        .map_err(failed)?;
    }
    files::sync_all_in(staged)
        .and_then(|()| files::sync_folder_of(staged))
        .map_err(failed)
}

/// Gives each new record by its place, and fills `keys` with each partition's new key.
fn reseal(
    records: Vec<Scanned>,
    target: &Target<'_>,
    keys: &mut BTreeMap<String, DataKey>,
) -> Result<BTreeMap<String, Vec<u8>>, Error> {
    let vault = target.vault;
    let mut resealed = BTreeMap::new();
    for record in records {
        let Ok(plain) = record.plain else {
            resealed.insert(record.place, record.sealed.to_vec());
            continue;
        };
        for (place, plain) in (target.convert)(record.place, plain)? {
            let key = match paths::partition_of(&place) {
                Some(partition) => &*keys.entry(partition.into()).or_insert(DataKey::random()?),
                None => &vault.records,
            };
            let sealed = key.seal(&place, &plain.0)?;
            resealed.insert(place, sealed);
        }
    }
    resealed.insert(
        GENERATION.into(),
        vault
            .records
            .seal(GENERATION, &Plain::of(&vault.generation)?.0)?,
    );
    Ok(resealed)
}

/// The old database is about to go, so the new one is opened again and read back first.
pub(super) fn write_database(
    home: &Path,
    path: &Path,
    records: &BTreeMap<String, Vec<u8>>,
) -> Result<(), Error> {
    let failed = |error| database_error(home, error);
    let mut database = Database::open(home, path, false)?;
    for (place, sealed) in records {
        database
            .tree
            .insert(place, sealed.as_slice())
            .map_err(failed)?;
    }
    database.flush().map_err(failed)?;
    drop(database);

    let mut database = Database::open(home, path, false)?;
    for (place, sealed) in records {
        if database.tree.get(place).map_err(failed)?.as_deref() != Some(sealed) {
            return Err(disk_error(
                home,
                std::io::Error::other("the disk did not keep what was written"),
            ));
        }
    }
    database.flush().map_err(failed)
}
