//! What waits in a session for the person's word.

use assent_net::Secret;
use serde::Serialize;

use crate::error::Error;
use crate::ids::OfferId;

/// A link that waits for a yes. Nothing has been sent to its server yet.
#[derive(Clone, Debug, Default, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Offer {
    /// A yes or a no names this.
    pub id: OfferId,
    /// The service's name for itself.
    pub issuer: String,
    /// The person's name or address there.
    pub user: String,
    /// The host that enrolling would call. `None` for an account that only makes codes.
    pub host: Option<String>,
    /// Whether the account would fetch its own requests, by polling or from a relay, and so can have [a CA of its own](crate::EnrollOptions::ca).
    pub polls: bool,
    /// Whether the link names nothing, so that the person should give the account a label.
    pub needs_label: bool,
    /// Why there is nothing to add, after [`Session::offer_problem`](crate::Session::offer_problem).
    pub problem: Option<Error>,
}

/// A code for signing in without this device. A service gives it once, and it is never stored.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct RecoveryCode {
    /// For [`Session::dismiss_recovery_code`](crate::Session::dismiss_recovery_code).
    pub id: OfferId,
    /// Whose it is.
    pub service: String,
    /// The code.
    #[cfg_attr(feature = "ts", ts(type = "string"))]
    pub code: Secret,
    /// Why no account was stored, though the service gave this.
    pub problem: Option<Error>,
}
