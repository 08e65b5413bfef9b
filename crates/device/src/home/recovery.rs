//! What a crash or damage has left.

use std::path::Path;

use crate::error::Error;
use crate::home::database::database_error;
use crate::home::files;
use crate::home::files::{damaged, disk_error};
use crate::home::paths::KEYS;

/// Fails if a finished partition has no records, which means that the database lost some.
pub(super) fn check_whole(home: &Path, database: &sled::Db) -> Result<(), Error> {
    for name in files::names(&home.join(KEYS)).map_err(|error| disk_error(home, error))? {
        if !name.contains('.') && !has_records(home, database, &name)? {
            return Err(damaged(home, "its database has lost records"));
        }
    }
    Ok(())
}

/// Keeps a pending partition that has records, and destroys one that has none.
pub(super) fn finish_interrupted(home: &Path, database: &sled::Db) -> Result<(), Error> {
    let (keys, failed) = (home.join(KEYS), |error| disk_error(home, error));
    for name in files::names(&keys).map_err(failed)? {
        match name.split_once('.') {
            Some((partition, "loose")) if has_records(home, database, partition)? => {
                files::rename(&keys.join(&name), &keys.join(partition)).map_err(failed)?;
            }
            Some((_, "loose" | "draft")) => files::shred(&keys.join(&name)).map_err(failed)?,
            _ => {}
        }
    }
    Ok(())
}

fn has_records(home: &Path, database: &sled::Db, partition: &str) -> Result<bool, Error> {
    let first = database.scan_prefix(format!("{partition}/")).next().transpose();
    first.map(|record| record.is_some()).map_err(|error| database_error(home, error))
}
