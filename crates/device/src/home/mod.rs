//! The home folder: sealed storage, which knows nothing of what its records mean. `docs/reference/storage.md`
//! has its format.

pub(crate) mod claims;
pub(crate) mod compaction;
mod contents;
pub(crate) mod crypto;
mod database;
pub(crate) mod files;
pub(crate) mod guard;
pub(crate) mod header;
pub(crate) mod job;
mod key_files;
pub(crate) mod kind;
pub(crate) mod lock;
pub(crate) mod notes;
mod paths;
pub(crate) mod preferences;
pub(crate) mod records;
mod recovery;
pub(crate) mod rewrite;
pub(crate) mod signals;
mod staging;
mod turn;
pub(crate) mod worker;
