//! A record of each answer.

pub(crate) mod entry;
pub(crate) mod export;
pub(crate) mod list;
pub(crate) mod record;
pub(crate) mod retention;
