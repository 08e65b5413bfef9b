//! The one seam between desktops and phones. Both sides have the same functions.

#[cfg(desktop)]
mod desktop;

#[cfg(desktop)]
pub(crate) use desktop::*;

/// A notification on screen. Dropping this takes it away.
pub(crate) struct Shown {
    _withdraw: tokio::sync::oneshot::Sender<()>,
}

type WindowBuilder<'a> = tauri::WebviewWindowBuilder<'a, tauri::Wry, tauri::App>;
