//! Answers one request by the rules, and keeps at it while the server is failing.

use std::sync::Arc;
use std::time::Duration;

use assent_device::{Device, Error, ErrorKind, HistoryEntry, Inbox, Proof, Request};
use serde::Serialize;

use crate::rules::Action;
use crate::{Rule, Rules};

/// Each of these is a call with retries of its own.
const ROUNDS: u32 = 3;
const PAUSE: Duration = Duration::from_millis(300);

/// What became of a request.
#[derive(Clone, Debug)]
pub struct Handled {
    /// The request.
    pub request: Request,
    /// The rule that matched, if any did.
    pub rule: Option<Arc<Rule>>,
    /// The answer that the server confirmed, or `None` if none was to be given.
    pub result: Result<Option<HistoryEntry>, Error>,
}

/// Finds a request's rule and carries it out. `proof` is for a home that demands its passphrase.
pub async fn respond(
    device: &Device,
    inbox: &Inbox,
    rules: &Rules,
    mut request: Request,
    proof: &Proof,
) -> Handled {
    for _ in 1..ROUNDS {
        if request.review().problem.as_ref().is_some_and(is_passing) {
            tokio::time::sleep(PAUSE).await;
            match inbox.retry(request.id()).await {
                Ok(again) => request = again,
                Err(error) => return Handled { request, rule: None, result: Err(error) },
            }
        }
    }
    let rule = rules.find(&request.summary());
    let result =
        match (rule.as_deref().filter(|rule| rule.action != Action::Ignore), &request.review().problem) {
            (Some(rule), _) => carry_out(device, inbox, rule, &request, proof).await.map(Some),
            (None, Some(problem)) if rule.is_none() => Err(problem.clone()),
            (None, _) => Ok(None),
        };
    Handled { request, rule, result }
}

async fn carry_out(
    device: &Device,
    inbox: &Inbox,
    rule: &Rule,
    request: &Request,
    proof: &Proof,
) -> Result<HistoryEntry, Error> {
    if !rule.delay.is_zero() {
        tokio::time::sleep(rule.delay).await;
    }
    let (approves, reason) = (rule.action == Action::Approve, rule.reason.as_deref());
    let mut result = if approves {
        inbox.approve(request.id(), proof.clone()).await
    } else {
        inbox.reject(request.id(), reason).await
    };
    for _ in 1..ROUNDS {
        let Some(failure) =
            result.as_ref().err().filter(|error| is_passing(error) && request.review().problem.is_none())
        else {
            break;
        };
        let was_unconfirmed = failure.kind() == ErrorKind::Unconfirmed;
        tokio::time::sleep(PAUSE).await;
        let again = match approves {
            true => async { device.approve(device.approval(request, proof.clone()).await?).await }.await,
            false => device.reject(request, reason).await,
        };
        match again {
            // The answer that went unconfirmed may be what closed it.
            Err(_) if was_unconfirmed => {}
            again => result = again,
        }
        if result.is_ok() && inbox.is_waiting(request.id()) {
            inbox.dismiss(request.id()).await?;
        }
    }
    result
}

pub(crate) fn is_passing(error: &Error) -> bool {
    matches!(error.kind(), ErrorKind::ServerBusy | ErrorKind::Unreachable | ErrorKind::Unconfirmed)
}

impl Handled {
    /// The request, and its answer if there is one, with the rule's name.
    pub fn summary(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Line<'a, A, R> {
            #[serde(flatten)]
            answered: Option<A>,
            #[serde(flatten)]
            unanswered: Option<R>,
            rule: Option<&'a str>,
        }
        let answered = self.result.as_ref().ok().and_then(Option::as_ref).map(HistoryEntry::summary);
        let unanswered = answered.is_none().then(|| self.request.summary());
        Line { answered, unanswered, rule: self.rule.as_ref().map(|rule| rule.name.as_str()) }
    }
}
