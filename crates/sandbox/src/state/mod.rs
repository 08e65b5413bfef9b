//! What the tenant remembers.

pub(crate) mod consent;
pub(crate) mod devices;
pub(crate) mod expiring;
pub(crate) mod faults;
pub(crate) mod journal;
pub(crate) mod logins;
pub(crate) mod mailbox;
pub(crate) mod records;
pub(crate) mod refresh_tokens;
pub(crate) mod roles;
pub(crate) mod tickets;
pub(crate) mod transactions;
pub(crate) mod unsaved;
pub(crate) mod usage;
pub(crate) mod user;
pub(crate) mod users;
