//! A load run: it is the application, and checks each result against what the fleet answered.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::time::{Duration, Instant};

use assent_ciba::{Client, Request};
use assent_device::{Account, Answer, Device, Error, ErrorKind, Proof};
use assent_practice::login_failure;
use backon::{FibonacciBuilder, Retryable};
use futures_util::{StreamExt, stream};
use serde_json::Value;

use crate::fleet::Fleet;
use crate::report::Report;
use crate::respond::{Handled, is_passing};
use crate::rules::Rules;

const RETRIES: usize = 7;
/// A device reports a moment after the application has its result.
const LAST_REPORTS: Duration = Duration::from_secs(5);

/// What to send.
pub struct Load {
    /// The application.
    pub client: Client,
    /// Each request is this, for the next user in turn, and with its number after the binding message.
    pub template: Request,
    /// The fleet's devices at that tenant.
    pub devices: Vec<Account>,
    /// How many requests in all.
    pub requests: usize,
    /// How many may be open at once.
    pub concurrency: usize,
}

/// What a run sends, so that it answers nothing else.
struct Plan {
    devices: HashSet<String>,
    /// The user that each binding message goes to.
    users: HashMap<String, String>,
    details: Value,
}

impl Plan {
    fn has(&self, request: &assent_device::Request) -> bool {
        let request = request.summary();
        let user = request
            .binding_message
            .as_ref()
            .and_then(|message| self.users.get(message));
        request.confirmed
            && self.devices.contains(&request.account)
            && user.is_some_and(|user| Some(user) == request.user_id.as_ref())
            && serde_json::to_value(&request.authorization_details)
                .is_ok_and(|details| details == self.details)
    }
}

impl Load {
    /// Runs to the end, and answers its own requests by these rules.
    pub async fn run(
        self,
        device: Device,
        rules: Rules,
        proof: Proof,
        progress: impl Fn(),
    ) -> Report {
        let users = self
            .devices
            .iter()
            .filter_map(|account| account.user_id.clone());
        let messages =
            (1..=self.requests).map(|number| format!("{} {number}", self.template.binding_message));
        let asks: Vec<(String, String)> = messages.zip(users.cycle()).collect();
        let details = self
            .template
            .authorization_details
            .as_deref()
            .unwrap_or("[]");
        let plan = Arc::new(Plan {
            devices: self
                .devices
                .iter()
                .map(|account| account.id.clone())
                .collect(),
            users: asks.iter().cloned().collect(),
            details: details.parse().unwrap_or_default(),
        });
        let mut given = Given {
            plan: plan.clone(),
            by_message: HashMap::new(),
            left_alone: HashSet::new(),
        };
        let (_fleet, mut reports) =
            Fleet::start_for(device, rules, proof, move |request| plan.has(request));

        let started = Instant::now();
        let one = async |(message, user): (String, String)| {
            let mut request = self.template.clone();
            (request.user_id, request.binding_message) = (user, message);
            let asked = Instant::now();
            (
                log_in(&self.client, &request).await,
                asked.elapsed(),
                request.binding_message,
            )
        };
        let logins = stream::iter(asks)
            .map(one)
            .buffer_unordered(self.concurrency)
            .inspect(|_| progress());
        let mut logins = std::pin::pin!(logins);
        let mut results = Vec::new();
        loop {
            tokio::select! {
                Some(handled) = reports.recv() => given.note(&handled),
                login = logins.next() => match login {
                    Some(login) => results.push(login),
                    None => break,
                },
            }
        }
        let mut report = Report::new(self.devices.len(), started.elapsed());
        let deadline = tokio::time::Instant::now() + LAST_REPORTS;
        for (result, took, message) in results {
            while result.is_ok() && !given.by_message.contains_key(&message) {
                let Ok(Some(handled)) = tokio::time::timeout_at(deadline, reports.recv()).await
                else {
                    break;
                };
                given.note(&handled);
            }
            report.add(
                verdict(
                    result,
                    given.by_message.get(&message).map_or(&[], Vec::as_slice),
                ),
                took,
            );
        }
        report.left_alone = given.left_alone.len();
        report.finish()
    }
}

struct Given {
    plan: Arc<Plan>,
    /// The fingerprints of the requests that were not the run's, or could not be told to be.
    left_alone: HashSet<String>,
    by_message: HashMap<String, Vec<Result<Option<Answer>, ErrorKind>>>,
}

impl Given {
    fn note(&mut self, handled: &Handled) {
        if !self.plan.has(&handled.request) {
            self.left_alone.insert(handled.request.fingerprint().into());
            return;
        }
        // Its details may have come only at a later try.
        self.left_alone.remove(handled.request.fingerprint());
        let result = handled
            .result
            .as_ref()
            .map(|entry| entry.as_ref().map(|entry| entry.answer))
            .map_err(Error::kind);
        self.by_message
            .entry(
                handled
                    .request
                    .summary()
                    .binding_message
                    .unwrap_or_default(),
            )
            .or_default()
            .push(result);
    }
}

/// The answer if both sides agree on it, `None` if the rules gave none, or the cause of the failure.
fn verdict(
    got: Result<Answer, ErrorKind>,
    given: &[Result<Option<Answer>, ErrorKind>],
) -> Result<Option<Answer>, String> {
    let name = |kind: &ErrorKind| {
        serde_json::json!(kind)
            .as_str()
            .unwrap_or_default()
            .to_owned()
    };
    match (got, given) {
        (_, [_, _, ..]) => Err("doubled".into()),
        (Ok(got), [Ok(Some(given))]) if got == *given => Ok(Some(got)),
        (Err(ErrorKind::Expired), [Ok(None)]) => Ok(None),
        (_, [Err(kind)]) => Err(format!("device_{}", name(kind))),
        (Ok(_), _) => Err("wrong_answer".into()),
        (Err(ErrorKind::Expired), _) => Err("lost".into()),
        (Err(kind), _) => Err(name(&kind)),
    }
}

async fn log_in(client: &Client, request: &Request) -> Result<Answer, ErrorKind> {
    // Asking again is safe only if the tenant said that it failed.
    let pending = persist(
        async || client.authorize(request).await,
        |error| error.kind() == ErrorKind::ServerBusy,
    )
    .await?;
    match persist(async || client.wait(&pending).await, is_passing).await {
        Ok(_) => Ok(Answer::Approve),
        Err(ErrorKind::Denied) => Ok(Answer::Reject),
        Err(kind) => Err(kind),
    }
}

async fn persist<T>(
    call: impl AsyncFn() -> Result<T, assent_ciba::Error>,
    may_repeat: fn(&Error) -> bool,
) -> Result<T, ErrorKind> {
    let pauses = FibonacciBuilder::new()
        .with_min_delay(Duration::from_millis(50))
        .with_max_delay(Duration::from_millis(350));
    let once = || async { call().await.map_err(login_failure) };
    once.retry(pauses.with_max_times(RETRIES))
        .when(may_repeat)
        .await
        .map_err(|error| error.kind())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lost_doubled_or_wrongly_answered_request_is_a_failure() {
        let (approved, rejected) = (Ok(Some(Answer::Approve)), Ok(Some(Answer::Reject)));
        assert_eq!(
            verdict(Ok(Answer::Approve), &[approved]),
            Ok(Some(Answer::Approve))
        );
        for (got, given, cause) in [
            (Ok(Answer::Approve), &[rejected][..], "wrong_answer"),
            (Ok(Answer::Approve), &[Ok(None)], "wrong_answer"),
            (Ok(Answer::Approve), &[approved, approved], "doubled"),
            (
                Ok(Answer::Approve),
                &[Err(ErrorKind::Unconfirmed)],
                "device_unconfirmed",
            ),
            (Err(ErrorKind::Expired), &[], "lost"),
            (Err(ErrorKind::ServerBusy), &[], "server_busy"),
        ] {
            assert_eq!(verdict(got, given), Err(cause.into()));
        }
    }
}
