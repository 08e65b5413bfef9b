//! A load run: it is the application, and checks each result against what the fleet answered.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use assent_ciba::{Client, Request};
use assent_device::{Answer, Error, ErrorKind};
use assent_practice::login_failure;
use futures_util::{StreamExt, stream};
use tokio::sync::mpsc::UnboundedReceiver;

use crate::respond::is_passing;
use crate::{Handled, Report};

const TRIES: u32 = 8;
/// A device reports a moment after the application has its result.
const LAST_REPORTS: Duration = Duration::from_secs(5);

/// What to send.
pub struct Load {
    /// The application.
    pub client: Client,
    /// Each request is this, for the next user in turn, and with its number after the binding message.
    pub template: Request,
    /// The users.
    pub users: Vec<String>,
    /// How many requests in all.
    pub requests: usize,
    /// How many may be open at once.
    pub concurrency: usize,
}

impl Load {
    /// Runs to the end. `reports` are those of the fleet that answers.
    pub async fn run(self, mut reports: UnboundedReceiver<Handled>, progress: impl Fn()) -> Report {
        let started = Instant::now();
        let one = async |(number, user): (usize, &String)| {
            let mut request = self.template.clone();
            (request.user_id, request.binding_message) =
                (user.clone(), format!("{} {number}", request.binding_message));
            let asked = Instant::now();
            (log_in(&self.client, &request).await, asked.elapsed(), request.binding_message)
        };
        let logins = stream::iter((1..=self.requests).zip(self.users.iter().cycle()))
            .map(one)
            .buffer_unordered(self.concurrency)
            .inspect(|_| progress());
        let mut logins = std::pin::pin!(logins);
        let (mut results, mut given) = (Vec::new(), Given::default());
        loop {
            tokio::select! {
                Some(handled) = reports.recv() => given.note(&handled),
                login = logins.next() => match login {
                    Some(login) => results.push(login),
                    None => break,
                },
            }
        }
        let mut report = Report::new(self.users.len(), started.elapsed());
        let deadline = tokio::time::Instant::now() + LAST_REPORTS;
        for (result, took, message) in results {
            while result.is_ok() && !given.by_message.contains_key(&message) {
                let Ok(Some(handled)) = tokio::time::timeout_at(deadline, reports.recv()).await else {
                    break;
                };
                given.note(&handled);
            }
            report.add(verdict(result, given.by_message.get(&message).map_or(&[], Vec::as_slice)), took);
        }
        report.finish()
    }
}

#[derive(Default)]
struct Given {
    by_message: HashMap<String, Vec<Result<Option<Answer>, ErrorKind>>>,
}

impl Given {
    fn note(&mut self, handled: &Handled) {
        let result = handled
            .result
            .as_ref()
            .map(|entry| entry.as_ref().map(|entry| entry.answer))
            .map_err(Error::kind);
        self.by_message
            .entry(handled.request.summary().binding_message.unwrap_or_default())
            .or_default()
            .push(result);
    }
}

/// The answer if both sides agree on it, `None` if the rules gave none, or the cause of the failure.
fn verdict(
    got: Result<Answer, ErrorKind>,
    given: &[Result<Option<Answer>, ErrorKind>],
) -> Result<Option<Answer>, String> {
    let name = |kind: &ErrorKind| serde_json::json!(kind).as_str().unwrap_or_default().to_owned();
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
    let pending =
        persist(async || client.authorize(request).await, |error| error.kind() == ErrorKind::ServerBusy)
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
    let mut tries = 1;
    loop {
        match call().await.map_err(login_failure) {
            Err(error) if may_repeat(&error) && tries < TRIES => {
                tokio::time::sleep(Duration::from_millis(50) * tries).await
            }
            result => return result.map_err(|error| error.kind()),
        }
        tries += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lost_doubled_or_wrongly_answered_request_is_a_failure() {
        let (approved, rejected) = (Ok(Some(Answer::Approve)), Ok(Some(Answer::Reject)));
        assert_eq!(verdict(Ok(Answer::Approve), &[approved]), Ok(Some(Answer::Approve)));
        for (got, given, cause) in [
            (Ok(Answer::Approve), &[rejected][..], "wrong_answer"),
            (Ok(Answer::Approve), &[Ok(None)], "wrong_answer"),
            (Ok(Answer::Approve), &[approved, approved], "doubled"),
            (Ok(Answer::Approve), &[Err(ErrorKind::Unconfirmed)], "device_unconfirmed"),
            (Err(ErrorKind::Expired), &[], "lost"),
            (Err(ErrorKind::ServerBusy), &[], "server_busy"),
        ] {
            assert_eq!(verdict(got, given), Err(cause.into()));
        }
    }
}
