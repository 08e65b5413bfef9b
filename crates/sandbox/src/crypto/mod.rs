//! Keys, signatures and random numbers, from libraries that the client does not sign with.

pub(crate) mod jwt;
pub(crate) mod keys;
pub(crate) mod public_key;
pub(crate) mod random;
pub(crate) mod secrets;
