//! An answer to a push, and the claims that are signed for it.

use serde_json::json;
use url::Url;

use crate::enrollment::Enrollment;
use crate::error::Error;
use crate::jwt::Jwt;
use crate::key::DeviceKey;
use crate::push::Push;
use crate::server::Server;

const LIFETIME: i64 = 30;

/// A person's answer to a push.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Let the request through.
    Approve,
    /// Stop it, perhaps with a reason such as `hack` or `mistake`.
    Reject(Option<String>),
}

/// An answer that the server did not confirm.
#[doc(hidden)]
#[derive(Debug)]
pub struct FailedAnswer {
    pub error: Error,
    /// Whether the server has said that it takes no more answers to this request.
    pub is_closed: bool,
}

/// An answer with all that it takes to sign and send it.
#[doc(hidden)]
pub struct Resolution {
    pub server: Server,
    pub(crate) url: Url,
    pub(crate) push: Push,
    pub(crate) response: Jwt,
    /// Why it could not be signed ahead.
    pub(crate) not_signed: Option<Error>,
}

impl Resolution {
    pub fn new(enrollment: &Enrollment, key: &DeviceKey, push: &Push, answer: &Answer) -> Self {
        let url = enrollment.server.api(&["resolve-transaction"]);
        let mut claims = json!({
            "aud": url,
            "iss": enrollment.identifier,
            "sub": push.challenge.expose(),
            "auth0_guardian_method": "push",
            "auth0_guardian_accepted": *answer == Answer::Approve,
        });
        if let Answer::Reject(Some(reason)) = answer {
            claims["auth0_guardian_reason"] = reason.as_str().into();
        }
        Self {
            server: enrollment.server.clone(),
            url,
            push: push.clone(),
            response: Jwt::lasting(LIFETIME, key, claims),
            not_signed: None,
        }
    }
}
