//! The one seam between desktops and phones. Both sides have the same functions.

#[cfg(desktop)]
mod desktop;
#[cfg(mobile)]
mod mobile;

#[cfg(desktop)]
pub(crate) use desktop::*;
#[cfg(mobile)]
pub(crate) use mobile::*;
