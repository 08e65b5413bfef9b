//! Living on a desktop: one instance, a remembered window, the tray, and starting at login.

mod notices;
mod notify;
mod tray;
mod window;

use std::error::Error;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::PathBuf;

use assent_device::Options;
use tauri::{App, AppHandle, Builder, Manager, WebviewWindowBuilder, WindowEvent, Wry};
use tauri_plugin_autostart::ManagerExt;
use tauri_plugin_window_state::{AppHandleExt, StateFlags};

use self::notices::Notices;
use crate::env::{has_flag, variable};
use crate::state::session::Session;

pub(crate) use self::window::raise;

const AT_LOGIN: &str = "--background";
const REMEMBERED: StateFlags = StateFlags::SIZE
    .union(StateFlags::POSITION)
    .union(StateFlags::MAXIMIZED);

pub(crate) fn plugins(builder: Builder<Wry>) -> Builder<Wry> {
    // A second start only shows the window, and hands over an `otpauth:` link to ask about.
    let mut single = tauri_plugin_single_instance::Builder::new().callback(|app, _, _| raise(app));
    if let Some(home) = variable("ASSENT_HOME") {
        let mut hasher = DefaultHasher::new();
        home.hash(&mut hasher);
        single = single.dbus_id(format!("dev.assent.approver.home{:x}", hasher.finish()));
    }
    builder
        .plugin(single.build())
        .plugin(
            tauri_plugin_window_state::Builder::new()
                .with_state_flags(REMEMBERED)
                .build(),
        )
        .plugin(tauri_plugin_autostart::Builder::new().arg(AT_LOGIN).build())
}

pub(crate) fn default_home(app: &AppHandle) -> Result<PathBuf, Box<dyn Error>> {
    Ok(app.path().app_local_data_dir()?.join("home"))
}

/// The device's defaults are a desktop's.
pub(crate) fn adapt(_: &AppHandle, _: &mut Options) {}

pub(crate) fn open_window(
    app: &AppHandle,
    window: WebviewWindowBuilder<'_, Wry, App>,
) -> Result<(), Box<dyn Error>> {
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

/// Shows what waits, in notifications and the tray.
pub(crate) fn subscribe(app: &AppHandle) {
    let mut snapshots = app.state::<Session>().snapshots.subscribe();
    let app = app.clone();
    tauri::async_runtime::spawn(async move {
        let mut notices = Notices::default();
        while snapshots.changed().await.is_ok() {
            let snapshot = snapshots.borrow_and_update().clone();
            notices.show(&app, &snapshot);
            tray::show_count(&app, snapshot.pending.len() + snapshot.withheld);
        }
    });
}

/// `None` where there is no such thing.
pub(crate) fn starts_at_login(app: &AppHandle) -> Option<bool> {
    app.autolaunch().is_enabled().ok()
}

pub(crate) fn start_at_login(app: &AppHandle, on: bool) -> Result<(), String> {
    if on {
        app.autolaunch().enable()
    } else {
        app.autolaunch().disable()
    }
    .map_err(|error| error.to_string())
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
