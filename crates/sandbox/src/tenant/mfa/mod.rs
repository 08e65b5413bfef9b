//! The MFA API: logins whose first factor has passed, and their second factors.

pub(crate) mod authenticators;
pub(crate) mod challenge;
pub(crate) mod codes;
pub(crate) mod login;
