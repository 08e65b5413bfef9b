//! Reading what a server says.

use std::time::Duration;

use assent_net::{Error as NetworkError, Reply};
use serde_json::Value;

use crate::error::Error;

/// The longest that Auth0 lets a request last: three days.
const LONGEST: u64 = 259_200;

pub(crate) fn seconds(value: &Value) -> Option<Duration> {
    value
        .as_u64()
        .map(|seconds| Duration::from_secs(seconds.min(LONGEST)))
}

pub(crate) fn body(reply: &Reply) -> Value {
    serde_json::from_slice(&reply.body)
        .ok()
        .filter(Value::is_object)
        .unwrap_or_default()
}

/// A proxy's page says 200 too, so the body must be a JSON object with no error.
pub(crate) fn success(reply: &Reply) -> Result<Value, Error> {
    if reply.status != 200 {
        return Err(refusal(reply));
    }
    let body = body(reply);
    if !body.is_object() {
        return Err(Error::BadReply("it is not a JSON object".into()));
    }
    if !body["error"].is_null() {
        return Err(Error::BadReply(
            "its status says success, but its body reports an error".into(),
        ));
    }
    Ok(body)
}

pub(crate) fn refusal(reply: &Reply) -> Error {
    let (status, body) = (reply.status, body(reply));
    let code = body["error"]
        .as_str()
        .unwrap_or("with no error code")
        .to_owned();
    let description = body["error_description"]
        .as_str()
        .unwrap_or("no reason came with it");
    let description = description
        .trim_end_matches('.')
        .chars()
        .take(300)
        .collect();
    if status >= 500 || (status == 429 && code != "slow_down") {
        Error::Unavailable {
            status,
            description,
        }
    } else {
        Error::Refused {
            status,
            code,
            description,
        }
    }
}

pub(crate) fn is_passing(error: &Error) -> bool {
    use NetworkError::{Dropped, TimedOut, Unreachable};
    matches!(
        error,
        Error::Unavailable { .. }
            | Error::Network(Dropped { .. } | TimedOut { .. } | Unreachable { .. })
    )
}
