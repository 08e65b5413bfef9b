//! Each partition's key, sealed in a file of its own. While a partition is being made or destroyed
//! its key is *pending*, and otherwise *committed*.

use std::io;
use std::path::{Path, PathBuf};

use crate::home::paths::{KEYS, PENDING};
use crate::home::{files, paths};

pub(super) fn committed(folder: &Path, partition: &str) -> PathBuf {
    folder.join(KEYS).join(partition)
}

pub(super) fn pending(folder: &Path, partition: &str) -> PathBuf {
    committed(folder, partition).with_extension(PENDING)
}

/// The partitions that have a committed key.
pub(super) fn list(folder: &Path) -> io::Result<Vec<String>> {
    let mut names = files::names(&folder.join(KEYS))?;
    names.retain(|name| paths::is_partition(name));
    Ok(names)
}

pub(super) fn read(folder: &Path, partition: &str) -> io::Result<Option<Vec<u8>>> {
    match files::read_if_there(&committed(folder, partition))? {
        Some(sealed) => Ok(Some(sealed)),
        None => files::read_if_there(&pending(folder, partition)),
    }
}
