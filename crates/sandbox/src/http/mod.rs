//! Reading requests and refusing them.

pub(crate) mod body;
pub(crate) mod headers;
pub(crate) mod parameters;
pub(crate) mod peer;
pub(crate) mod refusal;
