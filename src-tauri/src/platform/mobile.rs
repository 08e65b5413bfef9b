//! Living on a phone: native push, the key store, biometrics and the camera.

use std::error::Error;
use std::io::Write;
use std::path::PathBuf;
use std::sync::Arc;

use assent_device::backup::{Export, ExportReport};
use assent_device::{Biometrics, ErrorKind, Options};
use assent_phone::{AndroidKeystore, News, Phone};
use tauri::{App, AppHandle, Builder, Emitter, Manager, RunEvent, WebviewWindowBuilder, Wry};
use tauri_plugin_biometric::{AuthOptions, BiometricExt};
use tauri_plugin_fs::{FilePath, FsExt, OpenOptions};

use crate::error::internal;
use crate::shell::Shell;
use crate::view::PhoneState;

pub(crate) fn plugins(builder: Builder<Wry>) -> Builder<Wry> {
    builder
        .plugin(assent_phone::init())
        .plugin(tauri_plugin_barcode_scanner::init())
        .plugin(tauri_plugin_biometric::init())
        .plugin(tauri_plugin_fs::init())
}

pub(crate) fn hear(_: &AppHandle, _: RunEvent) {}

pub(crate) fn show_failure(_: &str) {}

pub(crate) fn default_home(app: &AppHandle) -> Result<PathBuf, Box<dyn Error>> {
    Ok(app.state::<Phone>().home()?)
}

pub(crate) fn adapt(app: &AppHandle, options: &mut Options) {
    options.keyring = Arc::new(app.state::<Phone>().inner().clone());
    options.trust = app.state::<Phone>().add_authorities(options.trust.clone());
    options.biometrics = Some(Arc::new(Owner(app.clone())));
    if cfg!(target_os = "android") {
        options.system_keys = Some(Arc::new(AndroidKeystore(
            app.state::<Phone>().inner().clone(),
        )));
    }
    // Before Android 13 an app can't write to the default one, and a practice needs a folder.
    if let Ok(cache) = app.path().app_cache_dir()
        && cfg!(target_os = "android")
    {
        let _ = tempfile::env::override_temp_dir(&cache);
    }
}

pub(crate) fn open_window(
    app: &AppHandle,
    window: WebviewWindowBuilder<'_, Wry, App>,
) -> Result<(), Box<dyn Error>> {
    app.state::<Shell>().state().phone = Some(PhoneState::default());
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        let shell = app.state::<Shell>();
        let hear = |news| match news {
            News::Tapped => drop(app.emit("review", None::<String>)),
            News::Standing(standing) => {
                let (kept, notifications_refused) = (standing.kept, standing.notifications_refused);
                shell.state().phone = Some(PhoneState {
                    kept,
                    notifications_refused,
                });
                shell.publish();
            }
        };
        let warning = shell.words().message("notice-new-token", &[]);
        app.state::<Phone>()
            .follow(shell.device(), shell.session.inbox(), &warning, hear)
            .await;
    });
    window.build()?;
    Ok(())
}

/// Pushes that waited for an unlock can be taken once the home has changed. The native code
/// notifies, because it runs when the app does not.
pub(crate) fn subscribe(app: &AppHandle) {
    let mut changes = app.state::<Shell>().home_changes.subscribe();
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        while changes.changed().await.is_ok() {
            app.state::<Phone>().wake();
        }
    });
}

/// Only the system brings an app to the front.
pub(crate) fn raise(_: &AppHandle) {}

pub(crate) fn starts_at_login() -> Option<bool> {
    None
}

pub(crate) fn start_at_login(_: bool) -> Result<(), Box<dyn Error>> {
    Err("A phone has no login to start at.".into())
}

/// What the person chose is a URI, which only the system can open.
pub(crate) fn create_file(app: &AppHandle, path: FilePath) -> std::io::Result<std::fs::File> {
    app.fs().open(
        path,
        OpenOptions::new()
            .write(true)
            .create(true)
            .truncate(true)
            .clone(),
    )
}

/// A URI can't be renamed into place, so this is not atomic. It is still read back.
pub(crate) async fn save_export(
    app: &AppHandle,
    export: Export,
    path: FilePath,
) -> Result<ExportReport, assent_device::Error> {
    let (reader, old) = (app.clone(), path.clone());
    let is_taken = move || reader.fs().read(old).is_ok_and(|bytes| !bytes.is_empty());
    if tauri::async_runtime::spawn_blocking(is_taken)
        .await
        .map_err(internal)?
    {
        export.check_may_replace()?;
    }
    let (handle, copy) = (app.clone(), export.clone());
    let write = move || {
        create_file(&handle, path.clone())?.write_all(copy.bytes())?;
        handle.fs().read(path)
    };
    let written = tauri::async_runtime::spawn_blocking(write)
        .await
        .map_err(internal)?;
    let read_back = written.map_err(|error| {
        assent_device::Error::new(
            ErrorKind::BadFile,
            format!("Could not write the file: {error}. Choose another folder."),
        )
    })?;
    app.state::<Shell>()
        .device()
        .confirm_export(export, &read_back)
        .await
}

struct Owner(AppHandle);

impl Biometrics for Owner {
    fn verify(&self) -> Result<(), String> {
        // With the screen lock as a fallback, a cut finger or a new face locks nobody out.
        let options = AuthOptions {
            allow_device_credential: true,
            title: Some("Assent".into()),
            ..Default::default()
        };
        let reason = self
            .0
            .state::<Shell>()
            .words()
            .message("biometrics-reason", &[]);
        self.0
            .biometric()
            .authenticate(reason, options)
            .map_err(|error| error.to_string())
    }
}

/// A phone gives an app no folder that it may keep writing to, so the window does not offer this.
pub(crate) fn pick_folder(_: &AppHandle) -> Option<std::path::PathBuf> {
    None
}
