//! One process's turn at a home, and the database that it may open meanwhile.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;
use std::{fs, io};

use fs2::FileExt;

use crate::error::Error;
use crate::home::crypto::Vault;
use crate::home::database::{Database, database_error};
use crate::home::files::{disk_error, was_reset};
use crate::home::header::{FORMAT, Header};
use crate::home::paths::{DATABASE, QUEUE, TURN};
use crate::home::records::Records;
use crate::home::{files, recovery, staging};

pub(crate) struct HomeGuard {
    pub(super) home: PathBuf,
    pub(crate) header: Option<Header>,
    database: Option<Database>,
    /// Locked while the guard lasts. It holds the database's fingerprint as it was last closed.
    turn: File,
    /// Locked by whoever is next, which tells the holder to hurry and keeps it from cutting in.
    queue: File,
}

impl HomeGuard {
    /// Waits for the home, without reading it, unless nobody wants it any longer.
    pub(super) fn take(home: &Path, is_abandoned: &AtomicBool) -> Result<Self, Error> {
        let failed = |error| disk_error(home, error);
        files::private_folder(home).map_err(failed)?;
        let deadline = Instant::now() + files::PATIENCE;
        let [queue, turn] = [QUEUE, TURN].map(|name| files::open_private(&home.join(name)));
        let (queue, turn) = (queue.map_err(failed)?, turn.map_err(failed)?);
        for file in [&queue, &turn] {
            files::wait_for(home, deadline, || {
                match is_abandoned.load(Ordering::Relaxed) {
                    true => Err(io::ErrorKind::Interrupted.into()),
                    false => file.try_lock_exclusive(),
                }
            })?;
        }
        FileExt::unlock(&queue).map_err(failed)?;
        Ok(Self {
            home: home.into(),
            header: None,
            database: None,
            turn,
            queue,
        })
    }

    /// Reads the header, and settles any rewrite that a crash cut short.
    pub(crate) fn with_header(mut self) -> Result<Self, Error> {
        self.header = Header::read(&self.home)?;
        staging::settle(&self.home, self.header.as_ref())
            .map_err(|error| disk_error(&self.home, error))?;
        Ok(self)
    }

    pub(super) fn is_wanted(&self) -> bool {
        self.queue
            .try_lock_exclusive()
            .and_then(|()| FileExt::unlock(&self.queue))
            .is_err()
    }

    /// The records, or `None` if the lock has changed since this vault was opened.
    pub(crate) fn records<'a>(
        &'a mut self,
        vault: &'a Vault,
    ) -> Result<Option<Records<'a>>, Error> {
        match &self.header {
            Some(header) if header.format == FORMAT && header.is_opened_by(vault) => {
                self.records_of_any_format(vault).map(Some)
            }
            Some(header) if header.id == vault.home_id => Ok(None),
            _ => Err(was_reset()),
        }
    }

    pub(super) fn records_of_any_format<'a>(
        &'a mut self,
        vault: &'a Vault,
    ) -> Result<Records<'a>, Error> {
        let database = match self.database.take() {
            Some(database) => database,
            None => self.open()?,
        };
        Records::new(&self.home, self.database.insert(database), vault)
    }

    pub(super) fn flush(&mut self) -> Result<(), Error> {
        match &mut self.database {
            Some(database) if database.is_dirty => database
                .flush()
                .map_err(|error| database_error(&self.home, error)),
            _ => Ok(()),
        }
    }

    pub(super) fn close_database(&mut self) {
        let Some(mut database) = self.database.take() else {
            return;
        };
        // Reading can make sled rewrite a page, so this is not only for writes.
        let flushed = database.flush().is_ok();
        drop(database);
        // If this fails, the next guard only takes the careful way in.
        if let (true, Ok(fingerprint)) = (flushed, fingerprint(&self.home.join(DATABASE))) {
            let _ = self
                .turn
                .rewind()
                .and_then(|()| self.turn.write_all(fingerprint.as_bytes()));
        }
    }

    fn open(&mut self) -> Result<Database, Error> {
        files::check_space(&self.home, 0)?;
        let (home, path) = (&self.home, self.home.join(DATABASE));
        let failed = |error| disk_error(home, error);
        let mut closed_as = String::new();
        let is_as_left = self
            .turn
            .rewind()
            .and_then(|()| self.turn.read_to_string(&mut closed_as))
            .is_ok()
            && fingerprint(&path).is_ok_and(|now| now == closed_as);
        if !is_as_left {
            recovery::try_a_copy(home)?;
        }
        self.turn.set_len(0).map_err(failed)?;
        let mut database = Database::open(home, &path, is_as_left)?;
        if !is_as_left {
            // What the last process wrote may be only in the system's cache.
            database
                .flush()
                .map_err(|error| database_error(home, error))?;
            recovery::finish_interrupted(home, &database.tree)?;
        }
        Ok(database)
    }
}

impl Drop for HomeGuard {
    fn drop(&mut self) {
        self.close_database();
    }
}

fn fingerprint(folder: &Path) -> io::Result<String> {
    let describe = |name: &str| {
        let about = fs::metadata(folder.join(name))?;
        let changed = about
            .modified()?
            .duration_since(std::time::UNIX_EPOCH)
            .unwrap_or_default();
        Ok(format!("{name} {} {}\n", about.len(), changed.as_nanos()))
    };
    std::iter::once(".")
        .chain(files::names(folder)?.iter().map(String::as_str))
        .map(describe)
        .collect()
}
