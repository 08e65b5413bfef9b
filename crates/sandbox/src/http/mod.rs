//! Reading requests and refusing them.

pub(crate) mod body;
pub(crate) mod headers;
pub(crate) mod hosts;
pub(crate) mod parameters;
pub(crate) mod peer;
pub(crate) mod qr;
pub(crate) mod quota;
pub(crate) mod refusal;
pub(crate) mod text;
pub(crate) mod time;
