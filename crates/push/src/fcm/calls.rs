//! What each call to Google shares: its retries, and its errors.

use std::time::Duration;

use assent_net::Http;
use backon::{BackoffBuilder, ExponentialBuilder};
use reqwest::{Method, RequestBuilder};
use ring::rand::{SecureRandom, SystemRandom};
use url::Url;

use super::error::Error;
use super::hosts::Fcm;

/// About a minute in all, which is as long as a person can be kept waiting.
const PAUSES: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(Duration::from_millis(500))
    .with_max_times(7);
const LONGEST_PAUSE: Duration = Duration::from_secs(35);

/// Tries again while the failure is a passing one. Gives the status and the body.
pub(super) async fn call(
    fcm: &Fcm,
    step: &'static str,
    method: Method,
    url: &Url,
    build: impl Fn(RequestBuilder) -> RequestBuilder,
) -> Result<(u16, Vec<u8>), Error> {
    let mut pauses = PAUSES.build();
    loop {
        let request = fcm.http.start(method.clone(), url).await?;
        let reply = Http::send(build(request)).await?;
        // A new device is often unknown to the sign-up for a moment.
        let reason = match reply.status {
            _ if reply.body.starts_with(b"Error=PHONE_REGISTRATION_ERROR") => {
                "PHONE_REGISTRATION_ERROR".into()
            }
            429 | 500.. => format!("HTTP {}", reply.status),
            status => return Ok((status, reply.body)),
        };
        match pauses
            .next()
            .map(|pause| reply.retry_after.unwrap_or(pause))
        {
            Some(pause) if pause <= LONGEST_PAUSE => tokio::time::sleep(pause).await,
            _ => return Err(Error::Unavailable { step, reason }),
        }
    }
}

pub(super) fn refused(step: &'static str, reason: impl AsRef<str>) -> Error {
    Error::Refused {
        step,
        reason: reason
            .as_ref()
            .trim_end_matches('.')
            .chars()
            .take(200)
            .collect(),
    }
}

pub(super) fn random<const N: usize>() -> Result<[u8; N], Error> {
    let mut bytes = [0; N];
    let failed = |_| Error::Unavailable {
        step: "sign-up",
        reason: "this system gave no random numbers".into(),
    };
    SystemRandom::new()
        .fill(&mut bytes)
        .map(|()| bytes)
        .map_err(failed)
}
