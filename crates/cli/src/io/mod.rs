//! The process's streams, files, variables and signals.

pub(crate) mod advice;
pub(crate) mod clipboard;
pub(crate) mod exit_code;
pub(crate) mod files;
pub(crate) mod output;
pub(crate) mod piped;
pub(crate) mod redact;
pub(crate) mod secrets;
pub(crate) mod signals;
