//! Keys, signatures and random numbers. What a device makes is checked with other libraries than its own.

pub(crate) mod authority;
mod certificate;
pub(crate) mod jwt;
pub(crate) mod keys;
pub(crate) mod public_key;
pub(crate) mod random;
pub(crate) mod rsa_key;
pub(crate) mod secrets;
pub(crate) mod totp;
