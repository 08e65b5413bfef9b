//! A browser's way in and out.

pub(crate) mod code;
mod finish;
pub(crate) mod login;
pub(crate) mod logout;
pub(crate) mod pushed;
mod request;
pub(crate) mod step;
