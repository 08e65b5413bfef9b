//! Opens a database that a crash, a restore or damage has changed.

use std::path::Path;

use crate::error::Error;
use crate::home::database::{Database, database_error};
use crate::home::files::{damaged, disk_error};
use crate::home::paths::{DAMAGED, DATABASE, DRAFT, KEYS, LOOSE, PENDING, TRIAL};
use crate::home::{contents, files, key_files, paths};

/// sled mends a damaged file by cutting it short, for good. So it gets a copy first. The home is
/// refused if every partition has lost its records. If only some have, the rest can still be used,
/// and the files are kept aside as they were.
pub(super) fn try_a_copy(home: &Path) -> Result<(), Error> {
    let trial = home.join(TRIAL);
    let tried = try_in(home, &trial);
    files::remove_folder(&trial).map_err(|error| disk_error(home, error))?;
    tried
}

/// Commits a pending key whose partition has records, and destroys one that has none.
pub(super) fn finish_interrupted(home: &Path, database: &sled::Db) -> Result<(), Error> {
    let (keys, failed) = (home.join(KEYS), |error| disk_error(home, error));
    let (mut has_committed, mut unused) = (false, Vec::new());
    for name in files::names(&keys).map_err(failed)? {
        match name.split_once('.') {
            _ if !paths::belongs_in_keys(&name) => {}
            Some((partition, PENDING | LOOSE)) if has_records(home, database, partition)? => {
                files::once_free(|| std::fs::rename(keys.join(&name), keys.join(partition)))
                    .map_err(failed)?;
                has_committed = true;
            }
            Some((_, PENDING | LOOSE | DRAFT)) => unused.push(keys.join(&name)),
            _ => {}
        }
    }
    if has_committed {
        files::sync_folder(&keys).map_err(failed)?;
    }
    files::shred_all(unused).map_err(failed)
}

fn try_in(home: &Path, trial: &Path) -> Result<(), Error> {
    let (path, failed) = (home.join(DATABASE), |error| disk_error(home, error));
    files::remove_folder(trial)
        .and_then(|()| files::private_folder(trial))
        .map_err(failed)?;
    let exists = files::names(&path)
        .map_err(failed)?
        .iter()
        .any(|name| paths::belongs_in_database(name));
    if exists {
        files::copy_folder(&path, trial).map_err(failed)?;
    }
    let mut database = Database::open(home, trial, false)?;
    let partitions = key_files::list(home).map_err(failed)?;
    let mut lost = 0;
    for partition in &partitions {
        lost += usize::from(!has_records(home, &database.tree, partition)?);
    }
    if lost > 0 && lost == partitions.len() {
        return Err(damaged(home, "its database has lost records"));
    }
    if lost > 0 && !home.join(DAMAGED).exists() {
        files::copy_folder(&path, &home.join(DAMAGED)).map_err(failed)?;
        tracing::warn!(
            "The database of {} has lost some records. What is left is used, and its files are kept in {DAMAGED}.",
            home.display()
        );
    }
    if !exists {
        // A new database is made aside too, so that a crash can't leave half of one.
        database
            .flush()
            .map_err(|error| database_error(home, error))?;
        drop(database);
        files::sync_folder_of(&trial.join("db"))
            .and_then(|()| contents::move_in(trial, &path))
            .map_err(failed)?;
    }
    Ok(())
}

fn has_records(home: &Path, database: &sled::Db, partition: &str) -> Result<bool, Error> {
    let first = database
        .scan_prefix(format!("{partition}/"))
        .next()
        .transpose();
    first
        .map(|record| record.is_some())
        .map_err(|error| database_error(home, error))
}
