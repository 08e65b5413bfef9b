//! What a person is shown. The window and the terminal draw the same [`Review`].
//!
//! Every text in it has had its hidden characters made visible, and no number has been a float.

mod code;
mod fields;
mod layouts;
mod money;
pub(crate) mod summary;
#[cfg(test)]
mod tests;

use assent_guardian::{Details, Json};
use serde::{Deserialize, Serialize};

use crate::accounts::account::Account;
use crate::error::Error;
use crate::text::{visible, visible_json};

pub(crate) use code::{is_same_code, is_short_code};
pub use fields::{Field, Term, Value};
pub use layouts::{Entry, Layout};
pub use money::Amount;

/// A request, ready to be drawn.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Review {
    /// The account that is asked, and so who asks.
    pub account: Account,
    /// Where the details came from.
    pub source: Source,
    /// Why it can't be approved: its details are unavailable, or not confirmed as the account demands.
    pub problem: Option<Error>,
    /// The message that the application shows too.
    pub binding_message: Option<String>,
    /// Whether the binding message is hidden, and must be typed.
    pub code_hidden: bool,
    /// What privacyIDEA or eduMFA asks. Such a request has no binding message and no entries.
    pub question: Option<Question>,
    /// The authorization details.
    pub entries: Vec<Entry>,
    /// The API that the tokens are for.
    pub audience: Option<String>,
    /// The scopes.
    pub scope: Vec<String>,
    /// The browser that asked, by the push's word.
    pub browser: Option<String>,
    /// The system that asked, by the push's word.
    pub system: Option<String>,
    /// Where the request came from, by the push's word.
    pub place: Option<String>,
    /// Whether any of the details held hidden characters.
    pub has_hidden_characters: bool,
    /// The JSON as sent, indented, with hidden characters escaped.
    pub raw: Option<String>,
}

/// A server's own words to the person.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Question {
    /// Its heading.
    pub title: String,
    /// What it asks.
    pub text: String,
    /// For number matching: an approval must name the one that the other screen shows.
    pub options: Vec<String>,
}

/// Where a review's details came from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Source {
    /// From the server's consent, or a challenge that it signed.
    Confirmed,
    /// From the push itself, and the server has not confirmed them. Anyone who can push can write them.
    Unconfirmed,
    /// Nowhere: no details came with it. A plain login looks so, and so does a push that was cut.
    Login,
    /// They could not be fetched, so the request can't be approved.
    Unavailable,
}

/// All that a review is made from. History stores this.
#[derive(Clone, Debug)]
pub(crate) struct Facts {
    pub(crate) account: Account,
    pub(crate) source: Source,
    pub(crate) problem: Option<Error>,
    pub(crate) code_hidden: bool,
    /// `requested_details`, as JSON text.
    pub(crate) details: Option<String>,
    pub(crate) browser: Option<String>,
    pub(crate) system: Option<String>,
    pub(crate) place: Option<String>,
    pub(crate) expires_at: Option<i64>,
    /// As it was sent.
    pub(crate) question: Option<Question>,
}

impl Facts {
    pub(crate) fn details(&self) -> Option<Details> {
        Json::parse(self.details.as_ref()?)
            .ok()
            .map(Details::from_json)
    }
}

impl Review {
    pub(crate) fn of(facts: &Facts) -> Self {
        let details = facts
            .details()
            .unwrap_or_else(|| Details::from_json(Json::Null));
        let shown = |text: &Option<String>| text.as_deref().map(visible);
        let question = facts.question.as_ref().map(|sent| Question {
            title: visible(&sent.title),
            text: visible(&sent.text),
            options: sent.options.iter().map(|option| visible(option)).collect(),
        });
        let has_hidden_characters = question != facts.question
            || hides_characters(&details.raw)
            || details.authorization_details.iter().any(hides_characters);
        let mut raw = details.raw;
        if let (true, Json::Object(members)) = (facts.code_hidden, &mut raw) {
            members.retain(|(name, _)| name != "binding_message");
        }
        Self {
            account: facts.account.clone(),
            source: facts.source,
            problem: facts.problem.clone(),
            binding_message: shown(&details.binding_message).filter(|_| !facts.code_hidden),
            code_hidden: facts.code_hidden,
            question,
            entries: details
                .authorization_details
                .into_iter()
                .map(Entry::of)
                .collect(),
            audience: shown(&details.audience),
            scope: details.scope.iter().map(|scope| visible(scope)).collect(),
            browser: shown(&facts.browser),
            system: shown(&facts.system),
            place: shown(&facts.place),
            has_hidden_characters,
            raw: (raw != Json::Null).then(|| visible_json(&format!("{raw:#}"))),
        }
    }
}

fn hides_characters(json: &Json) -> bool {
    match json {
        // Details that a push carries as JSON in a string may be indented. They are checked once read.
        Json::String(text) => visible(text) != *text && Json::parse(text).is_err(),
        Json::Array(items) => items.iter().any(hides_characters),
        Json::Object(members) => members
            .iter()
            .any(|(name, value)| visible(name) != *name || hides_characters(value)),
        _ => false,
    }
}
