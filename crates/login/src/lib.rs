//! The desktop's entry that starts the app at login, for the app and the command line to share.
//!
//! It depends on no other Assent crate.
//!
//! ```
//! if let Some(is_on) = assent_login::is_on() {
//!     println!("Starts at login: {is_on}");
//! }
//! ```
#![doc(hidden)]
#![warn(missing_docs)]

use std::env::consts::EXE_SUFFIX;
use std::path::{Path, PathBuf};

use auto_launch::{AutoLaunch, AutoLaunchBuilder, Error, WindowsEnableMode};

/// The flag that the entry starts the app with.
pub const FLAG: &str = "--background";
const APP: &str = "assent-app";

/// `None` where there is no such thing.
pub fn is_on() -> Option<bool> {
    // The library would panic for a user who has no home folder.
    std::env::home_dir()?;
    entry(Path::new(APP)).ok()?.is_enabled().ok()
}

/// Has this program started at login.
pub fn turn_on(app: &Path) -> Result<(), Error> {
    entry(app)?.enable()
}

/// Removes the entry, whichever program it names.
pub fn turn_off() -> Result<(), Error> {
    match is_on() {
        Some(true) => entry(Path::new(APP))?.disable(),
        _ => Ok(()),
    }
}

/// The app's program: beside the running one, on the path, or where its installer puts it.
pub fn find_app() -> Option<PathBuf> {
    let beside = std::env::current_exe().ok();
    let beside = beside.as_deref().and_then(Path::parent).map(PathBuf::from);
    let path = std::env::var_os("PATH").unwrap_or_default();
    let installed = if cfg!(target_os = "macos") {
        Some("/Applications/Assent.app/Contents/MacOS".into())
    } else {
        std::env::var_os("LOCALAPPDATA").map(|folder| Path::new(&folder).join("Assent"))
    };
    let folders = beside
        .into_iter()
        .chain(std::env::split_paths(&path))
        .chain(installed);
    folders
        .map(|folder| folder.join(format!("{APP}{EXE_SUFFIX}")))
        .find(|app| app.is_absolute() && app.is_file())
}

fn entry(app: &Path) -> Result<AutoLaunch, Error> {
    let path = app.display().to_string();
    // auto-launch joins the path and the flag with a space, except on macOS.
    let path = if path.contains(' ') && !cfg!(target_os = "macos") {
        format!("\"{path}\"")
    } else {
        path
    };
    AutoLaunchBuilder::new()
        .set_app_name("Assent")
        .set_app_path(&path)
        .set_args(&[FLAG])
        .set_windows_enable_mode(WindowsEnableMode::CurrentUser)
        .build()
}
