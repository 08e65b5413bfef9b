//! What the tenant remembers.

pub(crate) mod devices;
pub(crate) mod faults;
pub(crate) mod journal;
pub(crate) mod records;
pub(crate) mod tickets;
pub(crate) mod transactions;
