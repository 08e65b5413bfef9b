//! The accounts of a home.

pub(crate) mod account;
pub(crate) mod adopt;
pub(crate) mod clock;
pub(crate) mod codes;
pub(crate) mod direct;
pub(crate) mod enroll;
pub(crate) mod kind;
pub(crate) mod manage;
pub(crate) mod names;
pub(crate) mod pins;
pub(crate) mod polled;
pub(crate) mod record;
pub(crate) mod remove;
pub(crate) mod set_aside;
pub(crate) mod signing;
pub(crate) mod store;
#[cfg(test)]
mod tests;
pub(crate) mod tokens;
pub(crate) mod trash;
