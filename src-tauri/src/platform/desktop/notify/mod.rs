//! The system's notifications. `show` shows one and gives what the person chose, and `withdraw_all`
//! is called when none is wanted any more.

#[cfg(not(any(windows, target_os = "macos")))]
mod freedesktop;
#[cfg(any(windows, target_os = "macos"))]
mod native;
mod notice;

#[cfg(not(any(windows, target_os = "macos")))]
pub(super) use freedesktop::{show, withdraw_all};
#[cfg(any(windows, target_os = "macos"))]
pub(super) use native::{show, withdraw_all};
pub(super) use notice::{Action, Notice};
