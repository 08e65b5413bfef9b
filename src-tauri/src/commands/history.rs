use std::collections::HashMap;
use std::io::Write;

use assent_device::{Account, Error, ErrorKind, ExportFormat, Found, HistoryQuery, Words};
use tauri::AppHandle;
use tauri_plugin_dialog::DialogExt;

use crate::error::internal;
use crate::platform;
use crate::shell::ShellRef;

#[tauri::command]
pub(super) async fn open_history(shell: ShellRef<'_>) -> Result<Vec<Account>, Error> {
    shell.session.open_history().await
}

#[tauri::command]
pub(super) async fn history_times(shell: ShellRef<'_>) -> Result<Vec<i64>, Error> {
    Ok(shell.session.history_times())
}

/// `dates` has each of `times` as the rows show it.
#[tauri::command]
pub(super) async fn add_history_words(
    shell: ShellRef<'_>,
    language: String,
    times: Vec<i64>,
    dates: Vec<String>,
) -> Result<(), Error> {
    let (words, dates) = (
        Words::new([language]),
        times.into_iter().zip(dates).collect::<HashMap<_, _>>(),
    );
    shell.session.add_history_words(|entry| {
        let date = dates.get(&entry.answered_at).map_or("", String::as_str);
        format!("{} {date}", words.past(entry))
    });
    Ok(())
}

#[tauri::command]
pub(super) async fn history(
    shell: ShellRef<'_>,
    filter: HistoryQuery,
    limit: usize,
) -> Result<Found, Error> {
    shell.session.history(&filter, limit).await
}

#[tauri::command]
pub(super) async fn close_history(shell: ShellRef<'_>) -> Result<(), Error> {
    shell.session.close_history();
    Ok(())
}

/// The person picks the file in the system's own dialog. `false` if they cancel.
#[tauri::command]
pub(super) async fn export_history(
    app: AppHandle,
    shell: ShellRef<'_>,
    format: ExportFormat,
) -> Result<bool, Error> {
    let text = format.write(&shell.device().history().await?)?;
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
pub(super) async fn clear_history(shell: ShellRef<'_>) -> Result<(), Error> {
    shell.session.clear_history().await
}
