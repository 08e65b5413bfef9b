use std::io::Write;

use assent_device::{Account, Error, ErrorKind, ExportFormat};
use tauri::AppHandle;
use tauri_plugin_dialog::DialogExt;

use crate::error::internal;
use crate::platform;
use crate::state::history::OpenHistory;
use crate::state::session::SessionRef;
use crate::view::{Filter, Found};

/// Reads history, for [`history`] to search until it is closed. Gives the accounts that it has.
#[tauri::command]
pub(super) async fn open_history(session: SessionRef<'_>) -> Result<Vec<Account>, Error> {
    let history = OpenHistory::new(session.device.history().await?);
    let accounts = history.accounts();
    session.keep_history(history);
    Ok(accounts)
}

#[tauri::command]
pub(super) async fn history(
    session: SessionRef<'_>,
    filter: Filter,
    limit: usize,
) -> Result<Found, Error> {
    let open = session.state().history.clone();
    Ok(match open {
        Some(history) => history.find(&filter, limit),
        None => OpenHistory::new(session.device.history().await?).find(&filter, limit),
    })
}

#[tauri::command]
pub(super) async fn close_history(session: SessionRef<'_>) -> Result<(), Error> {
    let closed = session.state().history.take();
    drop(closed);
    Ok(())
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
    session.state().history = None;
    session.device.clear_history().await
}
