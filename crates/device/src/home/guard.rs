//! One process's turn at a home, and the database that it may open meanwhile.

use std::fs::File;
use std::io::{Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};
use std::{fs, io};

use fs2::FileExt;

use crate::error::{Error, ErrorKind};
use crate::home::database::{Database, database_error};
use crate::home::files::disk_error;
use crate::home::header::Header;
use crate::home::kind::LockKind;
use crate::home::paths::{DATABASE, HEADER, KEY_FILE, KEYS, PUSH_COUNT, TRIAL};
use crate::home::{files, recovery};

const PATIENCE: Duration = Duration::from_secs(30);
/// sled writes even to read, and does not take a full disk well, so it is not opened on less.
const SPACE_NEEDED: u64 = 4 << 20;

pub(crate) struct HomeGuard {
    pub(super) home: PathBuf,
    pub(super) header: Option<Header>,
    pub(super) unflushed: bool,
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
        let deadline = Instant::now() + PATIENCE;
        let [queue, turn] = ["queue.lock", "turn.lock"].map(|name| files::open_private(&home.join(name)));
        let (queue, turn) = (queue.map_err(failed)?, turn.map_err(failed)?);
        for file in [&queue, &turn] {
            wait_for(home, deadline, || match is_abandoned.load(Ordering::Relaxed) {
                true => Err(io::ErrorKind::Interrupted.into()),
                false => file.try_lock_exclusive(),
            })?;
        }
        FileExt::unlock(&queue).map_err(failed)?;
        Ok(Self { home: home.into(), header: None, unflushed: false, database: None, turn, queue })
    }

    pub(super) fn with_header(mut self) -> Result<Self, Error> {
        self.header = Header::read(&self.home)?;
        Ok(self)
    }

    pub(super) fn is_wanted(&self) -> bool {
        self.queue.try_lock_exclusive().and_then(|()| FileExt::unlock(&self.queue)).is_err()
    }

    pub(super) fn check_space(&self) -> Result<(), Error> {
        match fs2::available_space(&self.home) {
            Ok(free) if free < SPACE_NEEDED => Err(disk_error(
                &self.home,
                io::Error::new(io::ErrorKind::StorageFull, "less than 4 MiB is free"),
            )),
            _ => Ok(()),
        }
    }

    pub(super) fn database(&mut self) -> Result<&sled::Db, Error> {
        let database = match self.database.take() {
            Some(database) => database,
            None => self.open()?,
        };
        Ok(&self.database.insert(database).tree)
    }

    pub(super) fn flush(&mut self) -> Result<(), Error> {
        match &mut self.database {
            Some(database) if self.unflushed => {
                database.flush().map_err(|error| database_error(&self.home, error))?
            }
            _ => {}
        }
        self.unflushed = false;
        Ok(())
    }

    /// Keys go first, so that whatever a crash leaves can't be read.
    pub(super) fn erase(self) -> io::Result<()> {
        let keys = self.home.join(KEYS);
        files::names(&keys)?.iter().try_for_each(|name| files::shred(&keys.join(name)))?;
        for folder in [KEYS, DATABASE, TRIAL].map(|name| self.home.join(name)) {
            remove_folder(&folder)?;
        }
        [PUSH_COUNT, HEADER, KEY_FILE].iter().try_for_each(|name| files::shred(&self.home.join(name)))
    }

    fn open(&mut self) -> Result<Database, Error> {
        self.check_space()?;
        let (home, path) = (&self.home, self.home.join(DATABASE));
        let failed = |error| disk_error(home, error);
        let mut closed_as = String::new();
        let is_as_left = self.turn.rewind().and_then(|()| self.turn.read_to_string(&mut closed_as)).is_ok()
            && fingerprint(&path).is_ok_and(|now| now == closed_as);
        if !is_as_left {
            let tried = self.try_a_copy();
            remove_folder(&home.join(TRIAL)).map_err(failed)?;
            tried?;
        }
        self.turn.set_len(0).map_err(failed)?;
        let mut database = open_database(home, &path, is_as_left)?;
        if !is_as_left {
            // What the last process wrote may be only in the system's cache.
            database.flush().map_err(|error| database_error(home, error))?;
            recovery::finish_interrupted(home, &database.tree)?;
        }
        // A change of lock that was cut short leaves the old key file.
        if self.header.as_ref().is_some_and(|header| header.lock_kind() != LockKind::File) {
            files::shred(&home.join(KEY_FILE)).map_err(failed)?;
        }
        Ok(database)
    }

    /// sled mends a damaged file by cutting it short, for good. So after a crash, a restore or any
    /// other hand's change, it gets a copy first, and the real one only if no account is missing.
    fn try_a_copy(&self) -> Result<(), Error> {
        let (home, path, trial) = (&self.home, self.home.join(DATABASE), self.home.join(TRIAL));
        let failed = |error| disk_error(home, error);
        remove_folder(&trial).and_then(|()| files::private_folder(&trial)).map_err(failed)?;
        let exists = path.exists();
        if exists {
            copy_folder(&path, &trial).map_err(failed)?;
        }
        let mut database = open_database(home, &trial, false)?;
        recovery::check_whole(home, &database.tree)?;
        if !exists {
            // A new database is made aside too, so that a crash can't leave half of one.
            database.flush().map_err(|error| database_error(home, error))?;
            drop(database);
            files::sync_folder_of(&trial.join("db"))
                .and_then(|()| files::rename(&trial, &path))
                .map_err(failed)?;
        }
        Ok(())
    }
}

impl Drop for HomeGuard {
    fn drop(&mut self) {
        if let Some(mut database) = self.database.take() {
            // Reading can make sled rewrite a page, so this is not only for writes.
            let flushed = database.flush().is_ok();
            drop(database);
            // If this fails, the next guard only takes the careful way in.
            if let (true, Ok(fingerprint)) = (flushed, fingerprint(&self.home.join(DATABASE))) {
                let _ = self.turn.rewind().and_then(|()| self.turn.write_all(fingerprint.as_bytes()));
            }
        }
    }
}

fn open_database(home: &Path, path: &Path, is_synced: bool) -> Result<Database, Error> {
    // sled's own threads can hold its lock for a moment after the last handle is dropped.
    if let Ok(file) = File::open(path.join("db")) {
        wait_for(home, Instant::now() + PATIENCE, || {
            file.try_lock_exclusive().and_then(|()| FileExt::unlock(&file))
        })?;
    }
    Database::open(home, path, is_synced)
}

fn wait_for(home: &Path, deadline: Instant, lock: impl Fn() -> io::Result<()>) -> Result<(), Error> {
    loop {
        match lock() {
            Ok(()) => return Ok(()),
            Err(error) if error.raw_os_error() != fs2::lock_contended_error().raw_os_error() => {
                return Err(disk_error(home, error));
            }
            Err(_) if Instant::now() > deadline => {
                let message = format!(
                    "Another process has held the home {} for 30 seconds. Stop it, and try again.",
                    home.display()
                );
                return Err(Error::new(ErrorKind::HomeBusy, message));
            }
            Err(_) => std::thread::sleep(Duration::from_millis(2)),
        }
    }
}

fn fingerprint(folder: &Path) -> io::Result<String> {
    let describe = |name: &str| {
        let about = fs::metadata(folder.join(name))?;
        let changed = about.modified()?.duration_since(std::time::UNIX_EPOCH).unwrap_or_default();
        Ok(format!("{name} {} {}\n", about.len(), changed.as_nanos()))
    };
    std::iter::once(".").chain(files::names(folder)?.iter().map(String::as_str)).map(describe).collect()
}

fn copy_folder(from: &Path, to: &Path) -> io::Result<()> {
    fs::create_dir_all(to)?;
    files::names(from)?.iter().try_for_each(|name| match (from.join(name), to.join(name)) {
        (from, to) if from.is_dir() => copy_folder(&from, &to),
        (from, to) => fs::copy(from, to).map(drop),
    })
}

fn remove_folder(path: &Path) -> io::Result<()> {
    if path.exists() { fs::remove_dir_all(path) } else { Ok(()) }
}
