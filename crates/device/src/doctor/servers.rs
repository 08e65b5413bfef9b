//! Whether a server answers, and what its clock says.

use assent_direct::{Event, Lane, Relay, Subscription};
use assent_privacyidea::{Client, Error as PolledError};
use url::Url;

use crate::accounts::clock;
use crate::accounts::polled::PolledCaller;
use crate::doctor::check::{Check, Finding, Topic};
use crate::error::Error;

/// One poll shows all there is to know. It leaves any challenge open.
pub(super) async fn polled_checks(id: String, client: Client, caller: PolledCaller) -> Vec<Check> {
    let PolledCaller { token, key, .. } = caller;
    let (polled, id) = (client.poll(&token, &key).await, Some(id));
    if matches!(polled, Err(PolledError::KeyStore(_))) {
        // The key's own check says so, and the server was not called.
        return Vec::new();
    }
    let offset = match &polled {
        Err(PolledError::Network(error)) => Err(error.clone().into()),
        _ => Ok(client.clock_offset(&token)),
    };
    let mut checks = server_checks(&token.url, offset);
    let all_verify = polled.and_then(|listed| {
        listed
            .into_iter()
            .try_for_each(|challenge| challenge.map(drop))
    });
    checks.push(match all_verify {
        Ok(()) => Check::new(
            Topic::Push,
            id,
            Finding::Fine,
            "Its server takes its polls.",
        ),
        Err(error) => Check::failed(Topic::Push, id, error.into()),
    });
    checks
}

pub(super) async fn relay_check(id: String, route: Result<(Relay, Lane), Error>) -> Vec<Check> {
    let listen = async {
        let (relay, lane) = route?;
        match Subscription::start(relay, &[lane.topic()]).next().await {
            Event::Disconnected(error) => Err(Error::from(error)),
            _ => Ok(()),
        }
    };
    vec![match listen.await {
        Ok(()) => Check::new(
            Topic::Push,
            Some(id),
            Finding::Fine,
            "Its relay lets it listen.",
        ),
        Err(error) => Check::failed(Topic::Push, Some(id), error),
    }]
}

pub(super) fn server_checks(url: &Url, offset: Result<Option<i64>, Error>) -> Vec<Check> {
    let host = Some(assent_net::authority(url));
    let offset = match offset {
        Ok(offset) => offset,
        Err(error) => return vec![Check::failed(Topic::Server, host, error)],
    };
    let how = if url.scheme() == "https" {
        "and its certificate is trusted"
    } else {
        "over plain HTTP on loopback"
    };
    let clock = offset.map(|offset| {
        let (finding, fix) = if offset.abs() > clock::TOLERANCE {
            (
                Finding::ClockWrong,
                " Answers still work, but one-time codes may not. Let the system set its time.",
            )
        } else {
            (Finding::Fine, "")
        };
        let message = format!("The server's clock differs from this one by {offset} seconds.{fix}");
        Check {
            clock_offset: Some(offset),
            ..Check::new(Topic::Clock, host.clone(), finding, message)
        }
    });
    [Check::new(
        Topic::Server,
        host,
        Finding::Fine,
        format!("It answers, {how}."),
    )]
    .into_iter()
    .chain(clock)
    .collect()
}
