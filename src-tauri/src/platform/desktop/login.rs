//! Starting when the person logs in.

use std::error::Error;

use auto_launch::{AutoLaunch, AutoLaunchBuilder, WindowsEnableMode};
use tauri::AppHandle;

pub(super) const AT_LOGIN: &str = "--background";

/// `None` where there is no such thing.
pub(crate) fn starts_at_login(app: &AppHandle) -> Option<bool> {
    entry(app).ok()?.is_enabled().ok()
}

pub(crate) fn start_at_login(app: &AppHandle, on: bool) -> Result<(), String> {
    let entry = entry(app).map_err(|error| error.to_string())?;
    if on { entry.enable() } else { entry.disable() }.map_err(|error| error.to_string())
}

fn entry(app: &AppHandle) -> Result<AutoLaunch, Box<dyn Error>> {
    let path = tauri::utils::platform::current_exe()?.display().to_string();
    // auto-launch joins the path and the flag with a space, except on macOS.
    let path = if path.contains(' ') && !cfg!(target_os = "macos") {
        format!("\"{path}\"")
    } else {
        path
    };
    Ok(AutoLaunchBuilder::new()
        .set_app_name(&app.package_info().name)
        .set_app_path(&path)
        .set_args(&[AT_LOGIN])
        .set_windows_enable_mode(WindowsEnableMode::CurrentUser)
        .build()?)
}
