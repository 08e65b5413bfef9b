//! The grants that need no push.

pub(crate) mod device_code;
pub(crate) mod password;
pub(crate) mod refresh;
pub(crate) mod vault;
