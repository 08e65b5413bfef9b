use tauri::{AppHandle, Emitter, Manager};

pub(super) const WINDOW: &str = "main";

/// Only ever at the person's wish: a request never takes the keyboard.
pub(crate) fn raise(app: &AppHandle) {
    if let Some(window) = app.get_webview_window(WINDOW) {
        // A window can be raised while it has the focus already, and the page would never know.
        let _ = app.emit("raised", ());
        let _ = window
            .show()
            .and_then(|()| window.unminimize())
            .and_then(|()| window.set_focus());
    }
}
