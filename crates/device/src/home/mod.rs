//! The home folder: sealed storage, which knows nothing of accounts or pushes. `docs/storage.md` has
//! its format.

pub(crate) mod crypto;
mod database;
mod files;
pub(crate) mod guard;
pub(crate) mod header;
pub(crate) mod kind;
pub(crate) mod lock;
mod paths;
pub(crate) mod records;
mod recovery;
pub(crate) mod signals;
pub(crate) mod worker;
