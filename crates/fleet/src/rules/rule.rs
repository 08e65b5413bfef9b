//! One rule, and whether a request matches it.

use std::time::Duration;

use assent_device::Summary;
use assent_device::review::Source;
use serde::Deserialize;

use super::condition::Condition;
use super::pattern::Pattern;
use super::verdict::{Quantifier, Verdict};

/// One rule. Of each list of patterns one must fit, and an empty list asks nothing.
#[derive(Debug, Default)]
pub struct Rule {
    /// Its own name, or its line.
    pub name: String,
    pub(crate) action: Action,
    pub(crate) reason: Option<String>,
    pub(crate) delay: Duration,
    pub(super) line: usize,
    pub(super) user: Vec<Pattern>,
    pub(super) binding_message: Vec<Pattern>,
    pub(super) question: Vec<Pattern>,
    pub(super) audience: Vec<Pattern>,
    /// The request must have each scope of one of these sets.
    pub(super) scope: Vec<Vec<Pattern>>,
    pub(super) has_details: Option<bool>,
    pub(super) conditions: Vec<Condition>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Action {
    Approve,
    Reject,
    #[default]
    Ignore,
}

impl Rule {
    pub(super) fn verdict(&self, request: &Summary) -> Verdict {
        let user = Verdict::from(one_fits(&self.user, request.user_id.as_deref()));
        if !self.reads_details() {
            return user;
        }
        let as_shown = self.verdict_on_details(request);
        let details = match request.source {
            Source::Confirmed | Source::Login => as_shown,
            // Anyone who can push can write these, so they may stop a request but never clear one.
            Source::Unconfirmed if as_shown == Verdict::Yes && self.action != Action::Approve => {
                Verdict::Yes
            }
            _ => Verdict::CantTell,
        };
        Verdict::all([user, details])
    }

    pub(super) fn reads_details(&self) -> bool {
        !self.binding_message.is_empty()
            || !self.question.is_empty()
            || !self.audience.is_empty()
            || !self.scope.is_empty()
            || !self.conditions.is_empty()
            || self.has_details.is_some()
    }

    /// To approve, every entry must match, so that a second one can't ride along with a harmless
    /// first. To reject or ignore, one is enough.
    fn verdict_on_details(&self, request: &Summary) -> Verdict {
        let entries = &request.authorization_details;
        let has_scope = |pattern: &Pattern| request.scope.iter().any(|scope| pattern.fits(scope));
        let matches = one_fits(&self.binding_message, request.binding_message.as_deref())
            && one_fits(&self.question, request.question.as_deref())
            && one_fits(&self.audience, request.audience.as_deref())
            && (self.scope.is_empty() || self.scope.iter().any(|set| set.iter().all(has_scope)))
            && self
                .has_details
                .is_none_or(|wanted| wanted != entries.is_empty());
        if !matches || self.conditions.is_empty() {
            return matches.into();
        }
        let quantifier = if self.action == Action::Approve {
            Quantifier::Every
        } else {
            Quantifier::Any
        };
        quantifier.over(entries, |entry| {
            Verdict::all(
                self.conditions
                    .iter()
                    .map(|condition| condition.holds(entry, quantifier)),
            )
        })
    }
}

fn one_fits(patterns: &[Pattern], text: Option<&str>) -> bool {
    patterns.is_empty()
        || text.is_some_and(|text| patterns.iter().any(|pattern| pattern.fits(text)))
}
