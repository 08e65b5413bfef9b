//! Each partition's key, sealed in a file of its own. While a partition is being made or destroyed
//! its key is *pending*, and otherwise *committed*.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::{fs, io};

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

/// Writes all of these, and syncs them. After a failure none is left.
pub(super) fn write_pending(folder: &Path, keys: &[(&str, Vec<u8>)]) -> io::Result<()> {
    let paths: Vec<_> = keys
        .iter()
        .map(|(partition, _)| pending(folder, partition))
        .collect();
    let write = || {
        files::private_folder(&folder.join(KEYS))?;
        for (path, (_, sealed)) in paths.iter().zip(keys) {
            let mut file = files::open_private(path)?;
            file.write_all(sealed)?;
            if file.metadata()?.len() > sealed.len() as u64 {
                file.set_len(sealed.len() as u64)?;
            }
        }
        files::sync_files(&paths)
    };
    // They have sealed nothing yet, so removing them is enough.
    write().inspect_err(|_| paths.iter().for_each(|path| drop(fs::remove_file(path))))
}

pub(super) fn commit<'a>(
    folder: &Path,
    partitions: impl Iterator<Item = &'a str>,
) -> io::Result<()> {
    for partition in partitions {
        files::once_free(|| fs::rename(pending(folder, partition), committed(folder, partition)))?;
    }
    files::sync_folder(&folder.join(KEYS))
}
