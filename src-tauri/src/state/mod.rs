//! The app's state. It publishes each change, and calls no platform.

pub(crate) mod history;
mod idle;
pub(crate) mod offer;
pub(crate) mod session;
