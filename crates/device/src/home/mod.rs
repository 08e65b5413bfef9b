//! The home folder. `docs/storage.md` has its format.

mod database;
mod files;
mod header;
mod keyring;
mod lease;
mod lock;
mod seal;
mod shelf;
mod store;

pub use self::keyring::Keyring;
pub(crate) use header::Header;
pub(crate) use keyring::SystemKeyring;
pub(crate) use lock::{Given, check_passphrase, reset, set_lock, unlock};
pub use lock::{Lock, LockKind};
pub(crate) use seal::{Vault, random_id};
pub(crate) use shelf::{Shelf, accounts_changed_at, pushes_stored, write_note};
pub(crate) use store::Store;
