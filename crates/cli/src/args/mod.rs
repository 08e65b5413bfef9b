//! Arguments that several commands take.

pub(crate) mod account;
pub(crate) mod address;
pub(crate) mod application;
pub(crate) mod client;
pub(crate) mod group;
pub(crate) mod key;
pub(crate) mod new_device;
pub(crate) mod period;
pub(crate) mod typed_key;
