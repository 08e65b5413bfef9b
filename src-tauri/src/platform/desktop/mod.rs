//! Living on a desktop: one instance, a remembered window, the tray, and starting at login.

mod notices;
mod notify;
mod tray;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use assent_device::Options;
use tauri::{AppHandle, Builder, Emitter, Manager, WindowEvent, Wry};
use tauri_plugin_autostart::ManagerExt;
use tauri_plugin_window_state::{AppHandleExt, StateFlags};

use self::notices::Notices;
use super::WindowBuilder;
use crate::snapshot::Snapshot;
use crate::{has_flag, variable};

const WINDOW: &str = "main";
const AT_LOGIN: &str = "--background";
const REMEMBERED: StateFlags = StateFlags::SIZE.union(StateFlags::POSITION).union(StateFlags::MAXIMIZED);

pub(crate) fn plugins(builder: Builder<Wry>) -> Builder<Wry> {
    // A second start only shows the window, and hands over an `otpauth:` link to ask about.
    let mut single = tauri_plugin_single_instance::Builder::new().callback(|app, _, _| raise(app));
    if let Some(home) = variable("ASSENT_HOME") {
        let mut hasher = DefaultHasher::new();
        home.hash(&mut hasher);
        single = single.dbus_id(format!("dev.assent.approver.home{:x}", hasher.finish()));
    }
    builder
        .manage(Mutex::<Notices>::default())
        .plugin(single.build())
        .plugin(tauri_plugin_window_state::Builder::new().with_state_flags(REMEMBERED).build())
        .plugin(tauri_plugin_autostart::Builder::new().arg(AT_LOGIN).build())
}

pub(crate) fn default_home(app: &AppHandle) -> Result<PathBuf, Box<dyn Error>> {
    Ok(app.path().app_local_data_dir()?.join("home"))
}

/// The device's defaults are a desktop's.
pub(crate) fn adapt(_: &AppHandle, _: &mut Options) {}

pub(crate) fn open_window(app: &AppHandle, window: WindowBuilder<'_>) -> Result<(), Box<dyn Error>> {
    let at_login = has_flag(AT_LOGIN);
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

/// The inbox has its own connections here, and needs no telling.
pub(crate) fn home_changed(_: &AppHandle) {}

/// In notifications and the tray.
pub(crate) fn show_waiting(app: &AppHandle, snapshot: &Snapshot) {
    app.state::<Mutex<Notices>>().lock().unwrap_or_else(PoisonError::into_inner).show(app, snapshot);
    tray::show_count(app, snapshot.pending.len() + snapshot.withheld);
}

/// Only ever at the person's wish: a request never takes the keyboard.
pub(crate) fn raise(app: &AppHandle) {
    if let Some(window) = app.get_webview_window(WINDOW) {
        // A window can be raised while it has the focus already, and the page would never know.
        let _ = app.emit("raised", ());
        let _ = window.show().and_then(|()| window.unminimize()).and_then(|()| window.set_focus());
    }
}

/// `None` where there is no such thing.
pub(crate) fn starts_at_login(app: &AppHandle) -> Option<bool> {
    app.autolaunch().is_enabled().ok()
}

pub(crate) fn start_at_login(app: &AppHandle, on: bool) -> Result<(), String> {
    if on { app.autolaunch().enable() } else { app.autolaunch().disable() }.map_err(|error| error.to_string())
}

/// A file that the person chose, which only they can read.
pub(crate) fn create_file(
    _: &AppHandle,
    path: tauri_plugin_dialog::FilePath,
) -> std::io::Result<std::fs::File> {
    let mut options = std::fs::OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    options.write(true).create(true).truncate(true).open(path.into_path().map_err(std::io::Error::other)?)
}
