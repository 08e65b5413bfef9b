//! What a person is shown. The window and the terminal draw the same [`Review`].
//!
//! Every text in it has had its hidden characters made visible, and no number has been a float.

mod code;
mod entry;
mod fields;
mod figures;
mod layouts;
mod look_alikes;
mod money;
mod paths;
mod payees;
mod schema;
mod scopes;
mod shapes;
pub(crate) mod summary;
mod sums;
#[cfg(test)]
pub(crate) mod tests;
mod timing;
mod warning;

use assent_guardian::{Details, Json};
use serde::{Deserialize, Serialize};

use crate::accounts::account::Account;
use crate::error::Error;
use crate::text::{visible, visible_json, visible_lines};

pub(crate) use code::{is_same_code, is_short_code};
pub use entry::{Entry, Layout, Timing};
pub use fields::{Field, Term, Value};
pub(crate) use layouts::payees_of;
pub use money::Amount;
pub use scopes::{Meaning, Permission};
pub use warning::Warning;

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
    /// What it is, in a word.
    pub purpose: Purpose,
    /// Whether the binding message is a code to compare. If not, it is what the application says.
    pub is_code: bool,
    /// The scopes, with what the standard ones mean.
    pub permissions: Vec<Permission>,
    /// The members of the consent that Assent does not know.
    pub unknown: Vec<Field>,
    /// The names, words and hosts in it that mix look-alike scripts.
    pub look_alikes: Vec<String>,
    /// Whether the account's history has no approved request from this place.
    pub is_first_place: bool,
    /// All that must be pointed out, in the order in which to show it.
    pub warnings: Vec<Warning>,
}

/// What a request is, in a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Purpose {
    /// The server has confirmed that it asks for nothing but who the person is.
    SignIn,
    /// The server has confirmed that its one entry is a payment.
    Payment,
    /// Anything else.
    Request,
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
    /// The members of the consent beside that one which have no meaning here.
    pub(crate) unknown: Vec<(String, Json)>,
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

    /// The members that have no meaning here, inside `requested_details` and beside it.
    fn all_unknown(&self, details: Option<&Details>) -> Vec<(String, Json)> {
        let inside = details.map(Details::unknown);
        [inside.unwrap_or_default(), self.unknown.clone()].concat()
    }

    /// The JSON as sent, for a person.
    pub(crate) fn raw(&self, mut sent: Json) -> String {
        if let (true, Json::Object(members)) = (self.code_hidden, &mut sent) {
            members.retain(|(name, _)| name != "binding_message");
        }
        visible_json(&format!("{sent:#}"))
    }
}

impl Review {
    pub(crate) fn of(facts: &Facts) -> Self {
        let details = facts.details();
        let unknown = facts.all_unknown(details.as_ref());
        let raw = details.as_ref().map(|it| facts.raw(it.raw.clone()));
        let details = details.unwrap_or_else(|| Details::from_json(Json::Null));
        let shown = |text: &Option<String>| text.as_deref().map(visible);
        let question = facts.question.as_ref().map(|sent| Question {
            title: visible(&sent.title),
            text: visible(&sent.text),
            options: sent.options.iter().map(|option| visible(option)).collect(),
        });
        let sums_elsewhere = figures::Figures::of(&Json::Object(unknown.clone())).sums;
        // These become fields, which may have line breaks.
        let fields = Json::Array(
            [
                &details.authorization_details[..],
                &[Json::Object(unknown.clone())],
            ]
            .concat(),
        );
        let mut lines = details
            .scope
            .iter()
            .chain(&details.binding_message)
            .chain(&details.audience);
        let has_hidden_characters = question != facts.question
            || lines.any(|line| visible(line) != *line)
            || hides_characters(&fields);

        let binding_message = shown(&details.binding_message).filter(|_| !facts.code_hidden);
        let mut review = Self {
            account: facts.account.clone(),
            source: facts.source,
            problem: facts.problem.clone(),
            is_code: binding_message.as_deref().is_some_and(code::is_code),
            binding_message,
            code_hidden: facts.code_hidden,
            question,
            entries: details
                .authorization_details
                .into_iter()
                .map(|entry| layouts::lay_out(entry, sums_elsewhere))
                .collect(),
            audience: shown(&details.audience),
            scope: details.scope.iter().map(|scope| visible(scope)).collect(),
            permissions: details
                .scope
                .iter()
                .map(|scope| Permission::of(scope))
                .collect(),
            unknown: unknown.into_iter().map(Field::of).collect(),
            browser: shown(&facts.browser),
            system: shown(&facts.system),
            place: shown(&facts.place),
            has_hidden_characters,
            raw,
            purpose: Purpose::Request,
            look_alikes: look_alikes::all_in(&Json::Array(vec![fields, details.raw])),
            is_first_place: false,
            warnings: Vec::new(),
        };
        review.purpose = review.find_purpose();
        review.find_look_alikes();
        review.with_warnings()
    }

    fn find_purpose(&self) -> Purpose {
        let only_signs_in = self
            .permissions
            .iter()
            .all(Permission::is_part_of_signing_in)
            && (!self.permissions.is_empty() || self.question.is_some())
            && self.unknown.is_empty();
        match &self.entries[..] {
            _ if self.source != Source::Confirmed => Purpose::Request,
            [] if only_signs_in => Purpose::SignIn,
            [only] if only.layout == Layout::Payment => Purpose::Payment,
            _ => Purpose::Request,
        }
    }

    fn find_look_alikes(&mut self) {
        let payees = self.entries.iter().filter_map(|entry| entry.payee.clone());
        let server = self
            .account
            .host
            .as_deref()
            .and_then(|host| host.split(':').next());
        for payee in payees.filter(|payee| look_alikes::is_mixed(payee)) {
            self.look_alikes.retain(|word| !payee.contains(word));
            self.look_alikes.push(payee);
        }
        self.look_alikes.extend(server.and_then(look_alikes::host));
        self.look_alikes.sort();
        self.look_alikes.dedup();
        self.look_alikes.truncate(look_alikes::LISTED);
    }
}

fn hides_characters(json: &Json) -> bool {
    match json {
        Json::String(text) => visible_lines(text).join("\n") != text.replace("\r\n", "\n"),
        Json::Array(items) => items.iter().any(hides_characters),
        Json::Object(members) => members
            .iter()
            .any(|(name, value)| visible(name) != *name || hides_characters(value)),
        _ => false,
    }
}
