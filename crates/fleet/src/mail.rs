//! Plays the person who gets a sandbox's request by email.

use std::sync::Arc;

use assent_device::{Answer, Error, ErrorKind, Json, Summary};
use assent_net::Http;
use assent_sandbox::MailedRequest;
use reqwest::Method;
use serde::Serialize;

use crate::rules::{Action, Rule, Rules, Ruling};

/// What became of a mailed request.
#[derive(Debug)]
pub struct HandledMail {
    /// The request.
    pub summary: Summary,
    /// The rule that matched, if any did.
    pub rule: Option<Arc<Rule>>,
    /// As in [`Handled`](crate::Handled).
    pub blocked_by: Option<Arc<Rule>>,
    /// The answer that the page took, or `None` if none was to be given.
    pub result: Result<Option<Answer>, Error>,
}

impl HandledMail {
    /// The request, with its answer and the rule's name.
    pub fn line(&self) -> impl Serialize {
        #[derive(Serialize)]
        struct Line<'a> {
            #[serde(flatten)]
            summary: &'a Summary,
            channel: &'static str,
            #[serde(skip_serializing_if = "Option::is_none")]
            answer: Option<Answer>,
            rule: Option<&'a str>,
        }
        Line {
            summary: &self.summary,
            channel: "email",
            answer: self.result.clone().ok().flatten(),
            rule: self.rule.as_ref().map(|rule| rule.name.as_str()),
        }
    }
}

pub(crate) async fn follow_rules(http: &Http, rules: &Rules, mail: &MailedRequest) -> HandledMail {
    let details = Json::parse(&mail.details);
    let summary = Summary::without_device(
        &mail.user_id,
        details.clone().unwrap_or(Json::Null),
        mail.expires_at,
    );
    let Ruling { rule, blocked_by } = rules.decide(&summary);
    let result = match (details, rule.as_deref()) {
        (Err(why), _) => {
            let message =
                format!("The mailed request can't be read: {why}. It was left unanswered.");
            Err(Error::new(ErrorKind::BadReply, message))
        }
        (Ok(_), Some(rule)) if rule.action != Action::Ignore => {
            tokio::time::sleep(rule.delay).await;
            let given = if rule.action == Action::Approve {
                Answer::Approve
            } else {
                Answer::Reject
            };
            answer(http, mail, given, rule.reason.as_deref())
                .await
                .map(|()| Some(given))
        }
        (Ok(_), _) => Ok(None),
    };
    HandledMail {
        summary,
        rule,
        blocked_by,
        result,
    }
}

/// Presses a button on the verification page.
async fn answer(
    http: &Http,
    mail: &MailedRequest,
    given: Answer,
    reason: Option<&str>,
) -> Result<(), Error> {
    let (page, consent) = mail.url.split_once("?consent=").unwrap_or_default();
    let button = if given == Answer::Approve {
        "accept"
    } else {
        "decline"
    };
    let form = [
        ("consent", consent),
        ("answer", button),
        ("reason", reason.unwrap_or_default()),
    ];
    let request = http
        .start(Method::POST, &assent_net::base_url(page)?)
        .await?;
    match Http::send(request.form(&form)).await?.status {
        200 => Ok(()),
        404 | 410 => Err(Error::new(
            ErrorKind::NoLongerOpen,
            "The mailed request has expired, or was already answered.",
        )),
        status => {
            let message = format!("The verification page did not take the answer (HTTP {status}).");
            Err(Error::new(ErrorKind::ServerBusy, message))
        }
    }
}
