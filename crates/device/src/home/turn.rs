//! How processes take turns at a home.
//!
//! The holder of a turn touches its file twice a second. So a waiter can tell long work from a process
//! that has been suspended, and need not wait for one that will not finish.

use std::fs::File;
use std::io::{self, Read, Seek, Write};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use fs2::FileExt;

use crate::error::{Error, ErrorKind};
use crate::home::files::{self, disk_error};
use crate::home::paths::{QUEUE, TURN};

/// How long to wait for a holder that is at work.
const PATIENCE: Duration = Duration::from_secs(30);
const BEAT: Duration = Duration::from_millis(500);
/// How long to wait for one that shows no sign of life.
const SILENCE: Duration = Duration::from_millis(3500);

pub(super) struct Turn {
    /// Locked while the turn lasts. It holds the database's fingerprint as it was last closed.
    file: File,
    /// Locked by whoever is next, which tells the holder to hurry and keeps it from cutting in.
    queue: File,
    /// Why the home can't be written, if its lock files can't.
    pub(super) unwritable: Option<Error>,
    /// Whether the thread that touches the file must stop, and that thread.
    heart: Option<(Arc<AtomicBool>, JoinHandle<()>)>,
}

impl Turn {
    /// Waits for the home, unless nobody wants it any longer.
    pub(super) fn take(home: &Path, is_abandoned: &AtomicBool) -> Result<Self, Error> {
        let failed = |error| disk_error(home, error);
        files::private_folder(home).map_err(failed)?;
        let mut unwritable = None;
        let mut open = |name| {
            let path = home.join(name);
            files::open_private(&path).or_else(|error| {
                let error = unwritable.insert(failed(error));
                File::open(&path).map_err(|_| error.clone())
            })
        };
        let (queue, file) = (open(QUEUE)?, open(TURN)?);
        for wanted in [&queue, &file] {
            wait_for(home, Some(&file), || {
                match is_abandoned.load(Ordering::Relaxed) {
                    true => Err(io::ErrorKind::Interrupted.into()),
                    false => wanted.try_lock_exclusive(),
                }
            })?;
        }
        FileExt::unlock(&queue).map_err(failed)?;
        let pulse = file.try_clone().map_err(failed)?;
        let is_over = Arc::new(AtomicBool::new(false));
        let watched = is_over.clone();
        let beating = std::thread::spawn(move || beat(&pulse, &watched));
        Ok(Self {
            file,
            queue,
            unwritable,
            heart: Some((is_over, beating)),
        })
    }

    pub(super) fn is_wanted(&self) -> bool {
        self.queue
            .try_lock_exclusive()
            .and_then(|()| FileExt::unlock(&self.queue))
            .is_err()
    }

    /// What the last holder wrote, or nothing.
    pub(super) fn note(&mut self) -> String {
        let mut note = String::new();
        let read = self
            .file
            .rewind()
            .and_then(|()| self.file.read_to_string(&mut note));
        read.map(|_| note).unwrap_or_default()
    }

    pub(super) fn set_note(&mut self, note: &str) -> io::Result<()> {
        self.file.set_len(0)?;
        self.file.rewind()?;
        self.file.write_all(note.as_bytes())
    }
}

/// The heart's handle shares the lock, so the turn ends only once that has stopped.
impl Drop for Turn {
    fn drop(&mut self) {
        if let Some((is_over, beating)) = self.heart.take() {
            is_over.store(true, Ordering::Release);
            beating.thread().unpark();
            let _ = beating.join();
        }
    }
}

fn beat(pulse: &File, is_over: &AtomicBool) {
    loop {
        std::thread::park_timeout(BEAT);
        if is_over.load(Ordering::Acquire) {
            return;
        }
        // If this fails, a waiter only gives up sooner.
        let _ = pulse.set_modified(SystemTime::now());
    }
}

/// Tries to lock a file, until its holder has had it too long, or stops touching `pulse`.
pub(super) fn wait_for(
    home: &Path,
    pulse: Option<&File>,
    lock: impl Fn() -> io::Result<()>,
) -> Result<(), Error> {
    let started = Instant::now();
    let (mut last_beat, mut heard_at) = (None, started);
    loop {
        match lock() {
            Ok(()) => return Ok(()),
            Err(error) if error.raw_os_error() != fs2::lock_contended_error().raw_os_error() => {
                return Err(disk_error(home, error));
            }
            Err(_) => std::thread::sleep(Duration::from_millis(2)),
        }
        let beat = pulse.map(|file| file.metadata().and_then(|about| about.modified()).ok());
        if beat.is_none() || beat != last_beat {
            (last_beat, heard_at) = (beat, Instant::now());
        }
        let how = if heard_at.elapsed() > SILENCE {
            "and is doing nothing, as if it had been suspended. Let it go on or stop it"
        } else if started.elapsed() > PATIENCE {
            "and has for 30 seconds. Stop it"
        } else {
            continue;
        };
        let message = format!(
            "Another process holds the home {}, {how}, and try again.",
            home.display()
        );
        return Err(Error::new(ErrorKind::HomeBusy, message));
    }
}
