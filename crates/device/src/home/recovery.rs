//! Opens a database that a crash, a restore or damage has changed.

use std::path::Path;
use std::{fs, io};

use tempfile::TempDir;

use crate::error::{Error, ErrorKind};
use crate::home::database::{Database, database_error};
use crate::home::files::{damaged, disk_error};
use crate::home::paths::{DAMAGED, DATABASE, DRAFT, KEYS, LOOSE, PENDING, TRIAL};
use crate::home::{contents, files, key_files, paths};

/// A copy of the database that has opened.
struct Trial {
    database: Database,
    /// The snapshots that belong to another time than its log.
    strays: Vec<String>,
    /// How many partitions have lost their records.
    lost: usize,
}

/// sled mends a damaged file by cutting it short, for good. So it gets a copy first. The home is
/// refused if every partition has lost its records. If only some have, the rest can still be used,
/// and the files are kept aside as they were.
pub(super) fn try_a_copy(home: &Path, closed_as: &str) -> Result<(), Error> {
    let size = files::size_of(&home.join(DATABASE));
    let scratch = files::check_space(home, size)
        .err()
        .and_then(|_| files::scratch_folder(size));
    let folder = scratch.as_ref().map_or(home, TempDir::path).join(TRIAL);
    let tried = open_trial(home, &folder, closed_as).and_then(|trial| accept(home, &folder, trial));
    files::remove_folder(&folder).map_err(|error| disk_error(home, error))?;
    tried
}

/// Opens a copy outside the home, to be read. It is sealed, and its keys stay in the home.
pub(super) fn open_a_copy(home: &Path, closed_as: &str, why: Error) -> Result<Database, Error> {
    let scratch = files::scratch_folder(files::size_of(&home.join(DATABASE)));
    let Some(scratch) = scratch else {
        return Err(
            why.and("To read it meanwhile, set TMPDIR to a folder on a disk that has room.")
        );
    };
    match open_trial(home, &scratch.path().join(TRIAL), closed_as) {
        Ok(trial) => Ok(trial.database.into_copy(scratch, why)),
        Err(error) if error.kind() == ErrorKind::HomeDamaged => Err(error),
        Err(_) => Err(why),
    }
}

/// Commits a pending key whose partition has records, and destroys one that has none.
pub(super) fn finish_interrupted(home: &Path, database: &sled::Db) -> Result<(), Error> {
    let (keys, failed) = (home.join(KEYS), |error| disk_error(home, error));
    let (mut has_committed, mut unused) = (false, Vec::new());
    for name in files::names(&keys).map_err(failed)? {
        match name.split_once('.') {
            _ if !paths::belongs_in_keys(&name) => {}
            Some((partition, PENDING | LOOSE)) if has_records(home, database, partition)? => {
                files::once_free(|| fs::rename(keys.join(&name), keys.join(partition)))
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

/// A copy of a home that is unpacked over it leaves the snapshots of both, and only one fits the log.
/// That is the one which the copy was closed with or, failing that, the newest that opens.
fn open_trial(home: &Path, folder: &Path, closed_as: &str) -> Result<Trial, Error> {
    let mut snapshots =
        files::names(&home.join(DATABASE)).map_err(|error| disk_error(home, error))?;
    snapshots.retain(|name| name.starts_with("snap.") && !name.ends_with(".generating"));
    let fitting: Vec<_> = snapshots
        .extract_if(.., |name| closed_as.contains(&**name))
        .collect();
    snapshots.extend(fitting);
    let mut strays = Vec::new();
    loop {
        let kept = snapshots.pop();
        match open_without(home, folder, [&snapshots[..], &strays].concat()) {
            Err(error) if error.kind() == ErrorKind::HomeDamaged && !snapshots.is_empty() => {
                strays.extend(kept)
            }
            other => return other,
        }
    }
}

fn open_without(home: &Path, folder: &Path, strays: Vec<String>) -> Result<Trial, Error> {
    let copy = || {
        files::remove_folder(folder)?;
        files::private_folder(folder)?;
        if has_a_database(home)? {
            files::copy_folder(&home.join(DATABASE), folder)?;
        }
        strays
            .iter()
            .try_for_each(|name| fs::remove_file(folder.join(name)))?;
        key_files::list(home)
    };
    let partitions = copy().map_err(|error| disk_error(home, error))?;
    let database = Database::open(home, folder, false)?;
    let mut lost = 0;
    for partition in &partitions {
        lost += usize::from(!has_records(home, &database.tree, partition)?);
    }
    if lost > 0 && lost == partitions.len() {
        return Err(damaged(home, "its database has lost records"));
    }
    Ok(Trial {
        database,
        strays,
        lost,
    })
}

/// Makes the home's own database ready to be opened as the trial was.
fn accept(home: &Path, folder: &Path, mut trial: Trial) -> Result<(), Error> {
    let (path, failed) = (home.join(DATABASE), |error| disk_error(home, error));
    if trial.lost > 0 && !home.join(DAMAGED).exists() {
        files::check_space(home, files::size_of(&path))?;
        files::copy_folder(&path, &home.join(DAMAGED)).map_err(failed)?;
        tracing::warn!(
            "The database of {} has lost some records. What is left is used, and its files are kept in {DAMAGED}.",
            home.display()
        );
    }
    for name in &trial.strays {
        fs::remove_file(path.join(name)).map_err(failed)?;
    }
    if !has_a_database(home).map_err(failed)? {
        // A new database is made aside too, so that a crash can't leave half of one.
        trial
            .database
            .flush()
            .map_err(|error| database_error(home, error))?;
        drop(trial);
        files::sync_folder_of(&folder.join("db"))
            .and_then(|()| contents::move_in(folder, &path))
            .map_err(failed)?;
    }
    Ok(())
}

fn has_a_database(home: &Path) -> io::Result<bool> {
    let names = files::names(&home.join(DATABASE))?;
    Ok(names.iter().any(|name| paths::belongs_in_database(name)))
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
