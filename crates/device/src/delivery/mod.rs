//! This device's push tokens.

pub(crate) mod fcm;
pub(crate) mod native;
