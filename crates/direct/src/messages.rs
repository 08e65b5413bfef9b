//! What the two sides say. Each type with a `TYP` is the payload of a JWS, and the others are plain JSON.

use std::sync::Arc;

use assent_keys::Signer;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::error::Error;
use crate::jose::{self, Jwk, Jws};
use crate::lane::SharedSecret;

/// The most bytes that a request's JSON may have.
pub const REQUEST_LIMIT: usize = 80 * 1024;
/// The most seconds that a request may last.
pub const LONGEST_WAIT: u32 = 86_400;
/// The subject of the lane on which a device answers a link.
pub const PAIRING: &str = "pairing";

/// A device offers itself. Its own key signs this.
#[derive(Serialize, Deserialize)]
pub struct Hello {
    /// The device's name.
    pub name: String,
    /// The thumbprint of the asker's key, as the link gave it.
    pub asker: String,
    /// What both use from now on, in place of the link's secret.
    pub secret: SharedSecret,
}

/// The asker takes no more hellos for a link.
#[derive(Serialize, Deserialize)]
pub struct Spent {
    /// The SHA-256 of the one that it took, if it took any.
    pub took: Option<String>,
}

/// The asker has heard a device's hello, or has removed the device.
#[derive(Serialize, Deserialize)]
pub struct Membership {
    /// The thumbprint of the device's key.
    pub device: String,
    /// Which of the two it is.
    pub paired: bool,
}

/// What is asked.
#[derive(Serialize, Deserialize)]
pub struct Request {
    /// The question, or a code that both screens show.
    pub binding_message: String,
    /// A JSON array, as in RFC 9396.
    pub authorization_details: Box<RawValue>,
    /// The people who are asked.
    pub approvers: Vec<String>,
    /// How many of them must approve.
    pub need: usize,
    /// Random, so that no two requests have one hash.
    pub nonce: String,
    /// When it was made, in Unix seconds by the asker's clock.
    pub iat: i64,
    /// When it ends, by the same.
    pub exp: i64,
}

/// A device asks whether a request is still open, since neither clock can be trusted to say.
#[derive(Serialize, Deserialize)]
pub struct Probe {
    /// Random.
    pub probe: String,
}

/// The asker's reply to a probe.
#[derive(Serialize, Deserialize)]
pub struct StillOpen {
    /// Which request.
    pub request_sha256: String,
    /// The probe's own value.
    pub probe: String,
    /// How long it still lasts.
    pub seconds_left: u32,
}

/// A person's answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Answer {
    /// Yes.
    Approve,
    /// No.
    Reject,
}

/// A device's answer to one request.
#[derive(Serialize, Deserialize)]
pub struct Receipt {
    /// The answer.
    pub answer: Answer,
    /// The SHA-256 of the request's compact JWS, in base64url.
    pub request_sha256: String,
    /// Why it was rejected, if the person said.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<String>,
    /// When it was given, in Unix seconds by the device's clock.
    pub iat: i64,
}

/// A request is over for one device.
#[derive(Clone, Serialize, Deserialize)]
pub struct Closing {
    /// Which request.
    pub request_sha256: String,
    /// The thumbprint of the device's key.
    pub device: String,
    /// The answer that the asker took from this device, if it took one.
    pub took: Option<Answer>,
}

/// A message that is signed. Its type keeps one kind from passing for another.
pub trait Signed: Serialize + DeserializeOwned + Sync {
    /// The `typ` of its header.
    const TYP: &str;

    /// As a compact JWS.
    fn sign(&self, key: &Arc<dyn Signer>) -> impl Future<Output = Result<String, Error>> + Send {
        jose::sign(key, Self::TYP, self)
    }

    /// Reads a compact JWS, if it is of this type and this key signed it.
    fn verify(text: &str, key: &Jwk) -> Option<Self> {
        Jws::parse(text)?.verified(key, Self::TYP)
    }
}

impl Signed for Hello {
    const TYP: &str = "assent-hello+jwt";
}

impl Signed for Membership {
    const TYP: &str = "assent-membership+jwt";
}

impl Signed for Request {
    const TYP: &str = "assent-request+jwt";
}

impl Signed for Receipt {
    const TYP: &str = "assent-receipt+jwt";
}

impl Signed for Closing {
    const TYP: &str = "assent-closing+jwt";
}
