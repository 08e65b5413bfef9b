//! The state folder. Each file is replaced whole, and is on the disk before its change is confirmed.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::error::Error;
use crate::state::unsaved::Saved;
use crate::store::identity::{FORMAT, Identity};

const LOCK: &str = "lock";
const IDENTITY: &str = "identity.json";
const CA: &str = "ca.pem";
const DRAFT: &str = "draft";
const PROBE: &str = "probe";

/// One sandbox holds it at a time.
pub(crate) struct Folder {
    path: PathBuf,
    _lock: File,
    /// Whether the last write failed.
    is_failing: bool,
}

impl Folder {
    pub(crate) fn open(path: &Path) -> Result<Self, Error> {
        let refuse = |problem: &str| failure(path, problem);
        let unwritable =
            |error: io::Error| refuse(&format!("{error}. Give a folder that can be written."));
        let path = std::path::absolute(path).map_err(unwritable)?;
        fs::create_dir_all(&path).map_err(unwritable)?;
        let mut names = fs::read_dir(&path)
            .map_err(unwritable)?
            .flatten()
            .map(|it| it.file_name());
        // A new volume may have `lost+found`.
        let is_foreign =
            names.any(|name| ![LOCK, DRAFT, "lost+found"].iter().any(|own| name == *own));
        if is_foreign && !path.join(IDENTITY).exists() {
            return Err(refuse(
                "it holds other files, and no identity.json. Give a new or empty folder.",
            ));
        }
        let lock = File::create(path.join(LOCK)).map_err(unwritable)?;
        match lock.try_lock() {
            Ok(()) => Ok(Self {
                path,
                _lock: lock,
                is_failing: false,
            }),
            Err(TryLockError::WouldBlock) => Err(refuse(
                "another sandbox is using it. Stop that one, or give another folder.",
            )),
            Err(TryLockError::Error(error)) => Err(unwritable(error)),
        }
    }

    pub(crate) fn ca_file(&self) -> PathBuf {
        self.path.join(CA)
    }

    pub(crate) fn identity(&self) -> Result<Option<Identity>, Error> {
        let file = self.path.join(IDENTITY);
        if !file.exists() {
            return Ok(None);
        }
        if self.read::<Value>(&file)?["format"].as_u64() > Some(FORMAT.into()) {
            return Err(failure(
                &self.path,
                "a newer version of Assent wrote it. Update Assent.",
            ));
        }
        self.read(&file).map(Some)
    }

    pub(crate) fn save_identity(&self, identity: &Identity) -> Result<(), Error> {
        let save = || {
            self.replace(
                &self.path.join(IDENTITY),
                &serde_json::to_vec_pretty(identity)?,
                0o600,
            )?;
            // An application may run as another user, as it does in a container.
            self.replace(
                &self.ca_file(),
                identity.authority.certificate.as_bytes(),
                0o644,
            )
        };
        save().map_err(|error| self.unwritten(&error))
    }

    pub(crate) fn all<S: Saved<Item: DeserializeOwned>>(&self) -> Result<Vec<S::Item>, Error> {
        let files = match fs::read_dir(self.path.join(S::FOLDER)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
            listing => listing.and_then(|files| files.collect::<io::Result<Vec<_>>>()),
        };
        let files = files.map_err(|error| self.damaged(Path::new(S::FOLDER), &error))?;
        let paths = files.iter().map(fs::DirEntry::path);
        paths
            .filter(|path| path.extension().is_some_and(|it| it == "json"))
            .map(|path| self.read(&path))
            .collect()
    }

    /// With `None`, it removes the file.
    pub(crate) fn save<S: Saved<Item: Serialize>>(
        &mut self,
        id: &str,
        item: Option<&S::Item>,
    ) -> Result<(), Error> {
        let name = data_encoding::HEXLOWER.encode(&Sha256::digest(id));
        let folder = self.path.join(S::FOLDER);
        let file = folder.join(format!("{name}.json"));
        let save = || match item {
            Some(item) => {
                if !folder.exists() {
                    fs::create_dir(&folder).and_then(|()| sync_folder_of(&folder))?;
                }
                self.replace(&file, &serde_json::to_vec_pretty(item)?, 0o600)
            }
            None if file.exists() => fs::remove_file(&file).and_then(|()| sync_folder_of(&file)),
            None => Ok(()),
        };
        let saved = save().map_err(|error| self.unwritten(&error));
        self.is_failing = saved.is_err();
        saved
    }

    /// After a write that failed, tries whether one would succeed now.
    pub(crate) fn check(&mut self) -> Result<(), Error> {
        if self.is_failing {
            let (file, filler) = (self.path.join(PROBE), [0; 4096]);
            let tried = self
                .replace(&file, &filler, 0o600)
                .and_then(|()| fs::remove_file(&file));
            tried.map_err(|error| self.unwritten(&error))?;
            self.is_failing = false;
        }
        Ok(())
    }

    pub(crate) fn damaged_identity(&self, cause: &dyn ToString) -> Error {
        self.damaged(Path::new(IDENTITY), cause)
    }

    fn read<T: DeserializeOwned>(&self, file: &Path) -> Result<T, Error> {
        let bytes = fs::read(file).map_err(|error| self.damaged(file, &error))?;
        serde_json::from_slice(&bytes).map_err(|error| self.damaged(file, &error))
    }

    /// `mode` counts on Unix.
    fn replace(&self, file: &Path, bytes: &[u8], mode: u32) -> io::Result<()> {
        let draft = self.path.join(DRAFT);
        // One that a kill left behind may have another mode.
        let _ = fs::remove_file(&draft);
        let mut options = File::options();
        #[cfg(unix)]
        std::os::unix::fs::OpenOptionsExt::mode(&mut options, mode);
        #[cfg(not(unix))]
        let _ = mode;
        let mut written = options.write(true).create_new(true).open(&draft)?;
        written.write_all(bytes)?;
        written.sync_all()?;
        drop(written);
        fs::rename(draft, file)?;
        sync_folder_of(file)
    }

    fn damaged(&self, file: &Path, cause: &dyn ToString) -> Error {
        let (name, cause) = (
            file.strip_prefix(&self.path).unwrap_or(file).display(),
            cause.to_string(),
        );
        let problem =
            format!("{name} can't be read: {cause}. Mend or remove it, or give another folder.");
        failure(&self.path, &problem)
    }

    fn unwritten(&self, error: &io::Error) -> Error {
        failure(
            &self.path,
            &format!("{error}. Check that it can be written, and that the disk has room."),
        )
    }
}

/// Windows can't open a folder so, and journals its names itself.
fn sync_folder_of(file: &Path) -> io::Result<()> {
    match file.parent() {
        Some(folder) if cfg!(unix) => File::open(folder)?.sync_all(),
        _ => Ok(()),
    }
}

fn failure(folder: &Path, problem: &str) -> Error {
    Error::State {
        folder: folder.into(),
        problem: problem.into(),
    }
}
