//! Private files that survive a crash, and the errors of a disk.

use std::fs::{DirBuilder, File, OpenOptions};
use std::io::Write;
use std::path::Path;
use std::{fs, io};

use crate::error::{Error, ErrorKind};

/// What a folder may hold and still be empty to its owner.
#[cfg(unix)]
const PLACEHOLDERS: [&str; 5] = [".gitkeep", ".keep", ".gitignore", ".DS_Store", "lost+found"];

/// Makes a folder that only its owner can enter. A folder that holds other things keeps its mode,
/// because it may be one like `/tmp`.
pub(super) fn private_folder(path: &Path) -> io::Result<()> {
    DirBuilder::new().recursive(true).create(path)?;
    #[cfg(unix)]
    if fs::read_dir(path)?.flatten().all(|entry| PLACEHOLDERS.iter().any(|name| entry.file_name() == *name)) {
        use std::os::unix::fs::PermissionsExt;
        // The owner's own bits stay, so a folder that was made read-only remains so.
        let mode = fs::metadata(path)?.permissions().mode();
        fs::set_permissions(path, fs::Permissions::from_mode(mode & 0o700))?;
    }
    Ok(())
}

#[cfg(unix)]
pub(super) fn is_private(folder: &Path) -> bool {
    use std::os::unix::fs::PermissionsExt;
    fs::metadata(folder).is_ok_and(|about| about.permissions().mode() & 0o077 == 0)
}

/// A folder has its parent's access list here, which Assent does not read.
#[cfg(not(unix))]
pub(super) fn is_private(_: &Path) -> bool {
    true
}

pub(super) fn open_private(path: &Path) -> io::Result<File> {
    let mut options = OpenOptions::new();
    options.read(true).write(true).create(true).truncate(false);
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.open(path)
}

/// After a crash the file is the old one or the new one, never a part.
pub(super) fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let draft = path.with_extension("draft");
    let written = open_private(&draft).and_then(|mut file| {
        file.set_len(0)?;
        file.write_all(bytes)?;
        file.sync_all()
    });
    written.and_then(|()| rename(&draft, path)).inspect_err(|_| drop(fs::remove_file(&draft)))
}

pub(super) fn rename(from: &Path, to: &Path) -> io::Result<()> {
    fs::rename(from, to)?;
    sync_folder_of(to)
}

/// Overwrites a file, then removes it. A file that is not there is no error.
pub(super) fn shred(path: &Path) -> io::Result<()> {
    let mut file = match OpenOptions::new().write(true).open(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(()),
        other => other?,
    };
    file.write_all(&vec![0; file.metadata()?.len() as usize])?;
    file.sync_all()?;
    drop(file);
    fs::remove_file(path)?;
    sync_folder_of(path)
}

pub(super) fn read_if_there(path: &Path) -> io::Result<Option<Vec<u8>>> {
    match fs::read(path) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(None),
        other => other.map(Some),
    }
}

/// The names in a folder, sorted. A folder that is not there has none.
pub(super) fn names(folder: &Path) -> io::Result<Vec<String>> {
    let entries = match fs::read_dir(folder) {
        Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(Vec::new()),
        other => other?,
    };
    let mut names = entries
        .map(|entry| Ok(entry?.file_name().to_string_lossy().into()))
        .collect::<io::Result<Vec<_>>>()?;
    names.sort();
    Ok(names)
}

pub(super) fn disk_error(home: &Path, error: io::Error) -> Error {
    let home = home.display();
    match error.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded | io::ErrorKind::FileTooLarge => {
            Error::new(
                ErrorKind::DiskFull,
                format!("The disk that holds {home} is full ({error}). Free some space, and try again."),
            )
        }
        _ => Error::new(
            ErrorKind::HomeUnwritable,
            format!(
                "The home {home} can't be read or written: {error}. Check its path and permissions, and that its disk is not read-only."
            ),
        ),
    }
}

pub(super) fn damaged(home: &Path, what: impl std::fmt::Display) -> Error {
    let home = home.display();
    let next = "It was left as it is. Restore it from a backup, or move it away and enroll again";
    Error::new(ErrorKind::HomeDamaged, format!("The home {home} is damaged: {what}. {next}."))
}

/// Windows can't open a folder, and needs no such step.
pub(super) fn sync_folder_of(path: &Path) -> io::Result<()> {
    match path.parent() {
        Some(folder) if cfg!(unix) => File::open(folder)?.sync_all(),
        _ => Ok(()),
    }
}
