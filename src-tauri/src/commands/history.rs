use std::io::Write;

use assent_device::{Error, ErrorKind, ExportFormat};
use tauri::AppHandle;
use tauri_plugin_dialog::DialogExt;

use crate::error::internal;
use crate::platform;
use crate::state::session::SessionRef;
use crate::view::Found;

#[tauri::command]
pub(super) async fn history(
    session: SessionRef<'_>,
    search: String,
    limit: usize,
) -> Result<Found, Error> {
    let mut entries = session.device.history().await?;
    entries.retain(|entry| entry.matches(&search));
    let total = entries.len();
    entries.truncate(limit);
    Ok(Found { entries, total })
}

/// The person picks the file in the system's own dialog. `false` if they cancel.
#[tauri::command]
pub(super) async fn export_history(
    app: AppHandle,
    session: SessionRef<'_>,
    format: ExportFormat,
) -> Result<bool, Error> {
    let text = format.write(&session.device.history().await?)?;
    let name = if format == ExportFormat::Csv {
        "assent-history.csv"
    } else {
        "assent-history.json"
    };
    let save = move || {
        let Some(path) = app.dialog().file().set_file_name(name).blocking_save_file() else {
            return Ok(false);
        };
        let mut file = platform::create_file(&app, path)?;
        file.write_all(text.as_bytes())
            .and_then(|()| file.flush())
            .map(|()| true)
    };
    let saved = tauri::async_runtime::spawn_blocking(save)
        .await
        .map_err(internal)?;
    saved.map_err(|error| {
        Error::new(
            ErrorKind::BadFile,
            format!("Could not write the file: {error}. Choose another folder."),
        )
    })
}

#[tauri::command]
pub(super) async fn clear_history(session: SessionRef<'_>) -> Result<(), Error> {
    session.device.clear_history().await
}
