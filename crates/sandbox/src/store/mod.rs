//! What a sandbox keeps across restarts.

pub(crate) mod folder;
pub(crate) mod identity;
