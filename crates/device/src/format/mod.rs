//! The types that reach the disk. No public type does, so those can grow while these stay.
//!
//! A later version may add optional fields, and variants to the tagged enums, within format 2. This
//! one keeps an account's unknown fields, and leaves alone a record that it can't parse.
//!
//! The one record that is defined elsewhere is FCM's `Registration`, whose fields are private to it.

pub(crate) mod account;
pub(crate) mod asker;
pub(crate) mod drawing;
pub(crate) mod history;
pub(crate) mod migration;
pub(crate) mod push;
pub(crate) mod settings;
