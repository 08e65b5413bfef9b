//! Living on a desktop: one instance, a remembered window, the tray, and starting at login.

mod notices;
mod notify;
mod tray;
mod window;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use assent_device::Options;
use assent_device::backup::{Export, ExportReport};
use tauri::{App, AppHandle, Builder, Manager, RunEvent, WebviewWindowBuilder, WindowEvent, Wry};
use tauri_plugin_window_state::{AppHandleExt, StateFlags};

use self::notices::Notices;
use crate::env::{has_flag, variable};
use crate::error::internal;
use crate::shell::Shell;

pub(crate) use self::window::raise;

const REMEMBERED: StateFlags = StateFlags::SIZE
    .union(StateFlags::POSITION)
    .union(StateFlags::MAXIMIZED);

pub(crate) fn plugins(builder: Builder<Wry>) -> Builder<Wry> {
    // A second start only shows the window, and hands over an `otpauth:` link to ask about.
    let single = tauri_plugin_single_instance::Builder::new().callback(|app, _, _| raise(app));
    let builder = match variable("ASSENT_HOME") {
        None => builder.plugin(single.build()),
        Some(home) if cfg!(target_os = "linux") => {
            let mut hasher = DefaultHasher::new();
            home.hash(&mut hasher);
            let name = format!("dev.assent.approver.home{:x}", hasher.finish());
            builder.plugin(single.dbus_id(name).build())
        }
        // Elsewhere the plugin can't tell homes apart, and would show another home's window.
        Some(_) => builder,
    };
    builder.plugin(
        tauri_plugin_window_state::Builder::new()
            .with_state_flags(REMEMBERED)
            .build(),
    )
}

/// A Mac starts no second process: the Dock, Finder and Spotlight ask the first to reopen.
#[cfg(target_os = "macos")]
pub(crate) fn hear(app: &AppHandle, event: RunEvent) {
    if let RunEvent::Reopen { .. } = event {
        raise(app);
    }
}

#[cfg(not(target_os = "macos"))]
pub(crate) fn hear(_: &AppHandle, _: RunEvent) {}

/// An app here has no standard error that a person could read.
#[cfg(any(windows, target_os = "macos"))]
pub(crate) fn show_failure(message: &str) {
    rfd::MessageDialog::new()
        .set_level(rfd::MessageLevel::Error)
        .set_title("Assent")
        .set_description(message)
        .show();
}

#[cfg(not(any(windows, target_os = "macos")))]
pub(crate) fn show_failure(_: &str) {}

pub(crate) fn default_home(app: &AppHandle) -> Result<PathBuf, Box<dyn Error>> {
    Ok(app.path().app_local_data_dir()?.join("home"))
}

/// The device's defaults are a desktop's.
pub(crate) fn adapt(_: &AppHandle, _: &mut Options) {}

pub(crate) fn open_window(
    app: &AppHandle,
    window: WebviewWindowBuilder<'_, Wry, App>,
) -> Result<(), Box<dyn Error>> {
    let at_login = has_flag(assent_login::FLAG);
    let window = window.visible(!at_login).focused(!at_login).build()?;
    if at_login {
        tray::create(app);
        if !tray::is_visible(app) {
            window.show().and_then(|()| window.minimize())?;
        }
    } else {
        // Approve needs the focus, and with no window manager nothing else would give it.
        let _ = window.set_focus();
        tray::create_soon(app.clone());
    }
    let app = app.clone();
    window.clone().on_window_event(move |event| {
        // With no tray there would be no way back, so closing quits.
        if let WindowEvent::CloseRequested { api, .. } = event
            && tray::is_visible(&app)
        {
            api.prevent_close();
            let _ = app.save_window_state(REMEMBERED);
            let _ = window.hide();
        }
    });
    Ok(())
}

/// Shows what waits, in notifications and the tray.
pub(crate) fn subscribe(app: &AppHandle) {
    let mut snapshots = app.state::<Shell>().snapshots.subscribe();
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        let mut notices = Notices::default();
        while snapshots.changed().await.is_ok() {
            let snapshot = snapshots.borrow_and_update().clone();
            notices.show(&app, &snapshot);
            tray::show_count(
                &app,
                snapshot.session.pending.len() + snapshot.session.withheld,
            );
        }
    });
}

/// `None` where there is no such thing.
pub(crate) fn starts_at_login() -> Option<bool> {
    assent_login::is_on()
}

pub(crate) fn start_at_login(on: bool) -> Result<(), Box<dyn Error>> {
    if on {
        assent_login::turn_on(&tauri::utils::platform::current_exe()?)?;
    } else {
        assent_login::turn_off()?;
    }
    Ok(())
}

/// A file that the person chose, which only they can read.
pub(crate) fn create_file(
    _: &AppHandle,
    path: tauri_plugin_dialog::FilePath,
) -> std::io::Result<std::fs::File> {
    let mut options = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options
        .write(true)
        .create(true)
        .truncate(true)
        .open(path.into_path().map_err(std::io::Error::other)?)
}

/// The dialog has asked whether a file that is there may be replaced.
pub(crate) async fn save_export(
    app: &AppHandle,
    export: Export,
    path: tauri_plugin_dialog::FilePath,
) -> Result<ExportReport, assent_device::Error> {
    let path = path.into_path().map_err(internal)?;
    app.state::<Shell>()
        .device()
        .save_export(export, path, true)
        .await
}

/// It blocks until the person has chosen, or cancelled.
pub(crate) fn pick_folder(app: &AppHandle) -> Option<std::path::PathBuf> {
    let chosen = tauri_plugin_dialog::DialogExt::dialog(app)
        .file()
        .blocking_pick_folder();
    chosen?.into_path().ok()
}
