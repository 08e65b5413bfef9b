//! A sled database whose flush survives a power cut.

use std::collections::HashSet;
use std::fs::{File, OpenOptions};
use std::io;
use std::path::{Path, PathBuf};

use super::files::{self, damaged, disk_error};
use crate::Error;

/// sled zeroes the rest of a segment at each opening, and puts a page over a quarter of one in a
/// file of its own. This size keeps the first quick and the second rare.
const SEGMENT: usize = 256 << 10;

pub(super) struct Database {
    pub(super) tree: sled::Db,
    log: File,
    blobs: PathBuf,
    synced_blobs: HashSet<String>,
}

impl Database {
    /// With `is_synced`, the caller knows that what is in the folder has reached the disk.
    pub(super) fn open(home: &Path, path: &Path, is_synced: bool) -> Result<Self, Error> {
        let config =
            sled::Config::new().path(path).cache_capacity(2 << 20).flush_every_ms(None).segment_size(SEGMENT);
        // It panics on some kinds of damage.
        let tree = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| config.open()))
            .map_err(|_| damaged(home, "its database can't be read"))?
            .map_err(|error| database_error(home, error))?;
        let (blobs, failed) = (path.join("blobs"), |error| disk_error(home, error));
        let synced_blobs = if is_synced { files::names(&blobs).map_err(failed)? } else { Vec::new() };
        let log = OpenOptions::new().write(true).open(path.join("db")).map_err(failed)?;
        Ok(Self { tree, log, blobs, synced_blobs: synced_blobs.into_iter().collect() })
    }

    /// On Linux, sled's own flush is `sync_file_range`, which leaves the file's size and the disk's
    /// cache unwritten. It never syncs a blob at all.
    pub(super) fn flush(&mut self) -> sled::Result<()> {
        self.tree.flush()?;
        let new: Vec<_> =
            files::names(&self.blobs)?.into_iter().filter(|name| !self.synced_blobs.contains(name)).collect();
        for path in new.iter().map(|name| self.blobs.join(name)) {
            match OpenOptions::new().write(true).open(&path) {
                // sled has already replaced it.
                Err(error) if error.kind() == io::ErrorKind::NotFound => {}
                blob => blob?.sync_all().and_then(|()| files::sync_folder_of(&path))?,
            }
        }
        self.synced_blobs.extend(new);
        Ok(self.log.sync_data()?)
    }
}

pub(super) fn database_error(home: &Path, error: sled::Error) -> Error {
    match error {
        sled::Error::Io(error)
            if !matches!(error.kind(), io::ErrorKind::UnexpectedEof | io::ErrorKind::InvalidData) =>
        {
            disk_error(home, error)
        }
        other => damaged(home, format!("its database can't be read ({other})")),
    }
}
