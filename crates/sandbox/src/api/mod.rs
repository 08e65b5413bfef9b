//! The routes. No handler imports another.

pub(crate) mod authentication;
pub(crate) mod channel;
pub(crate) mod control;
pub(crate) mod guardian;
pub(crate) mod management;
pub(crate) mod ntfy;
pub(crate) mod pages;
