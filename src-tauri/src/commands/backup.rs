//! Taking codes out.

use assent_device::backup::{BackupStatus, ExportKind, ExportReport};
use assent_device::{Error, Secret};
use qrcode::{Color, EcLevel, QrCode};
use tauri::AppHandle;
use tauri_plugin_dialog::DialogExt;

use crate::error::internal;
use crate::platform;
use crate::shell::ShellRef;
use crate::view::{GoogleCodes, QrPicture};

#[tauri::command]
pub(super) async fn backup_status(shell: ShellRef<'_>) -> Result<BackupStatus, Error> {
    shell.device().backup_status().await
}

/// The person picks the file in the system's own dialog. `None` if they cancel.
#[tauri::command]
pub(super) async fn back_up(
    app: AppHandle,
    shell: ShellRef<'_>,
    password: Secret,
    passphrase: Option<Secret>,
) -> Result<Option<ExportReport>, Error> {
    let export = shell
        .device()
        .export(ExportKind::Vault(password), passphrase)
        .await?;
    let dialog = app.dialog().file().set_file_name("assent-backup.json");
    let chosen = tauri::async_runtime::spawn_blocking(|| dialog.blocking_save_file());
    match chosen.await.map_err(internal)? {
        Some(path) => platform::save_export(&app, export, path).await.map(Some),
        None => Ok(None),
    }
}

/// The person picks the folder in the system's own dialog. `false` if they cancel.
#[tauri::command]
pub(super) async fn back_up_automatically(
    app: AppHandle,
    shell: ShellRef<'_>,
    password: Secret,
    passphrase: Option<Secret>,
) -> Result<bool, Error> {
    let chosen = tauri::async_runtime::spawn_blocking(move || platform::pick_folder(&app));
    let Some(folder) = chosen.await.map_err(internal)? else {
        return Ok(false);
    };
    shell
        .device()
        .back_up_automatically(folder, password, passphrase)
        .await?;
    shell.refresh().await;
    Ok(true)
}

#[tauri::command]
pub(super) async fn stop_automatic_backups(shell: ShellRef<'_>) -> Result<(), Error> {
    shell.device().stop_automatic_backups().await?;
    shell.refresh().await;
    Ok(())
}

#[tauri::command]
pub(super) async fn retry_automatic_backup(shell: ShellRef<'_>) -> Result<(), Error> {
    shell.device().retry_automatic_backup().await?;
    shell.refresh().await;
    Ok(())
}

#[tauri::command]
pub(super) async fn google_codes(
    shell: ShellRef<'_>,
    passphrase: Option<Secret>,
) -> Result<GoogleCodes, Error> {
    let export = shell.device().export_for_google(passphrase).await?;
    Ok(GoogleCodes {
        pictures: export.links.iter().map(draw).collect::<Result<_, _>>()?,
        report: export.report,
    })
}

fn draw(link: &Secret) -> Result<QrPicture, Error> {
    // A screen has no smudges to correct, and larger squares are easier to scan.
    let code = QrCode::with_error_correction_level(link.expose(), EcLevel::L).map_err(internal)?;
    let size = code.width();
    let dark = code
        .into_colors()
        .into_iter()
        .enumerate()
        .filter(|(_, colour)| *colour == Color::Dark);
    let path = dark
        .map(|(at, _)| format!("M{} {}h1v1h-1z", at % size, at / size))
        .collect();
    Ok(QrPicture { size, path })
}
