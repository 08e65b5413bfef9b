//! An export's way to its file. It counts as made only once that file has been read back.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::export::Export;
use super::report::ExportReport;
use super::{private_file, status};
use crate::blocking::aside;
use crate::context::Context;
use crate::error::{Error, ErrorKind, Remedy};

pub(crate) async fn save(
    context: &Context,
    export: Export,
    path: PathBuf,
    replace: bool,
) -> Result<ExportReport, Error> {
    let copy = export.clone();
    let write = move || {
        let place = check_place(&path, replace)?;
        if place.exists() {
            copy.check_may_replace()?;
        }
        private_file::write(&place, copy.bytes(), replace)
            .map_err(|error| unwritable(&path, &error))
    };
    let read_back = aside(write).await?;
    confirm(context, export, &read_back).await
}

pub(crate) async fn confirm(
    context: &Context,
    export: Export,
    read_back: &[u8],
) -> Result<ExportReport, Error> {
    if read_back != export.bytes() {
        let message = "The file did not keep what was written to it, so don't rely on it. Choose another place.";
        return Err(Error::new(ErrorKind::BadFile, message));
    }
    if let Some(held) = export.held {
        let now = context.now();
        // The file is good all the same.
        if let Err(error) = context
            .update(move |records| status::note_made(records, held, now))
            .await
        {
            tracing::warn!("The backup is made, but the home could not note that. {error}");
        }
    }
    Ok(export.report)
}

/// Fails if the path can't take a new file. Gives where a symbolic link leads.
pub fn check_place(path: &Path, replace: bool) -> Result<PathBuf, Error> {
    match fs::metadata(path) {
        Ok(about) if !about.is_file() => Err(unwritable(
            path,
            &io::Error::other("it is not a plain file"),
        )),
        Ok(_) if replace => fs::canonicalize(path).map_err(|error| unwritable(path, &error)),
        Ok(_) => {
            let message = format!(
                "The file {} is there already, and was kept. Choose another name.",
                path.display()
            );
            Err(Error::new(ErrorKind::BadFile, message).with_remedy(Remedy::AllowReplacing))
        }
        Err(_) => std::path::absolute(path).map_err(|error| unwritable(path, &error)),
    }
}

pub(super) fn unwritable(path: &Path, error: &io::Error) -> Error {
    let kind = match error.kind() {
        io::ErrorKind::StorageFull | io::ErrorKind::QuotaExceeded => ErrorKind::DiskFull,
        _ => ErrorKind::BadFile,
    };
    Error::new(
        kind,
        format!(
            "Could not write {}: {error}. Choose another place.",
            path.display()
        ),
    )
}
