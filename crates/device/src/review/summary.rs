use assent_guardian::{Details, Json};
use serde::Serialize;

use crate::review::{Facts, Source};

/// A request as data. Its texts are as they were sent, so pass them through [`visible`](crate::visible) to show
/// them. `serde_json`'s text writers keep its numbers exact.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// The account's id.
    pub account: String,
    /// The server's id for the person.
    pub user_id: Option<String>,
    /// The binding message, unless it must be typed.
    pub binding_message: Option<String>,
    /// The API that the tokens are for.
    pub audience: Option<String>,
    /// The scopes.
    pub scope: Vec<String>,
    /// Every entry, whole.
    pub authorization_details: Vec<Json>,
    /// When it expires, in Unix seconds by the server's clock.
    pub expires_at: Option<i64>,
    /// Whether the details are the server's own record.
    pub confirmed: bool,
    /// Where the details came from.
    pub source: Source,
    /// The browser that asked.
    pub browser: Option<String>,
    /// The system that asked.
    pub system: Option<String>,
    /// Where the request came from.
    pub place: Option<String>,
    /// The heading of what privacyIDEA or eduMFA asks.
    pub title: Option<String>,
    /// What it asks.
    pub question: Option<String>,
    /// For number matching: an approval must name one of these.
    pub options: Vec<String>,
    /// An object of the consent's members that Assent does not know, if it has any.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unknown: Option<Json>,
}

impl Summary {
    /// A request that reached a user by another way than a device. `details` is the server's own
    /// `requested_details`.
    #[doc(hidden)]
    pub fn without_device(user_id: &str, details: Json, expires_at: i64) -> Self {
        let details = Details::from_json(details);
        Self {
            unknown: object(details.unknown()),
            account: String::new(),
            user_id: Some(user_id.into()),
            binding_message: details.binding_message,
            audience: details.audience,
            scope: details.scope,
            authorization_details: details.authorization_details,
            expires_at: Some(expires_at),
            confirmed: true,
            source: Source::Confirmed,
            browser: None,
            system: None,
            place: None,
            title: None,
            question: None,
            options: Vec::new(),
        }
    }

    pub(crate) fn of(facts: &Facts) -> Self {
        let details = facts.details();
        let unknown = object(facts.all_unknown(details.as_ref()));
        let (binding_message, audience, scope, authorization_details) = details
            .map(|it| {
                (
                    it.binding_message,
                    it.audience,
                    it.scope,
                    it.authorization_details,
                )
            })
            .unwrap_or_default();
        let question = facts.question.as_ref();
        Self {
            unknown,
            account: facts.account.id.clone(),
            user_id: facts.account.user_id.clone(),
            binding_message: binding_message.filter(|_| !facts.code_hidden),
            audience,
            scope,
            authorization_details,
            expires_at: facts.expires_at,
            confirmed: facts.source == Source::Confirmed,
            source: facts.source,
            browser: facts.browser.clone(),
            system: facts.system.clone(),
            place: facts.place.clone(),
            title: question.map(|it| it.title.clone()),
            question: question.map(|it| it.text.clone()),
            options: question.map(|it| it.options.clone()).unwrap_or_default(),
        }
    }
}

fn object(members: Vec<(String, Json)>) -> Option<Json> {
    (!members.is_empty()).then_some(Json::Object(members))
}
