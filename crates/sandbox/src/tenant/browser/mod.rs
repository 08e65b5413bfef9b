//! A browser's way in and out.

pub(crate) mod code;
pub(crate) mod login;
pub(crate) mod logout;
mod request;
