//! What a rule asks of one field of the details.

use std::cmp::Ordering;

use assent_device::Json;

use super::decimal::Decimal;
use super::pattern::{Pattern, normalized};
use super::verdict::{Quantifier, Verdict};

#[derive(Debug)]
pub(super) struct Condition {
    pub(super) path: Vec<String>,
    /// One of these must pass.
    pub(super) tests: Vec<Test>,
}

#[derive(Debug)]
pub(super) enum Test {
    Pattern(Pattern),
    /// In NFC.
    Text(String),
    Flag(bool),
    /// How the field may stand to this number.
    Number(&'static [Ordering], Decimal),
}

impl Condition {
    /// A path through a list reaches each of its items.
    pub(super) fn holds(&self, entry: &Json, quantifier: Quantifier) -> Verdict {
        self.holds_at(entry, &self.path, quantifier)
    }

    fn holds_at(&self, json: &Json, path: &[String], quantifier: Quantifier) -> Verdict {
        match json {
            Json::Array(items) => {
                quantifier.over(items, |item| self.holds_at(item, path, quantifier))
            }
            _ if path.is_empty() => Verdict::any(self.tests.iter().map(|test| test.verdict(json))),
            Json::Object(members) => match member(members, path) {
                Some((inner, rest)) => self.holds_at(inner, rest, quantifier),
                None => Verdict::No,
            },
            // The rule expects fields here, and the request has a plain value.
            _ => Verdict::CantTell,
        }
    }
}

impl Test {
    fn verdict(&self, json: &Json) -> Verdict {
        match (self, json, json.text()) {
            (Self::Flag(wanted), Json::Bool(flag), _) => (wanted == flag).into(),
            (Self::Text(wanted), _, Some(text)) => (*wanted == normalized(text)).into(),
            (Self::Pattern(pattern), _, Some(text)) if pattern.fits(text) => Verdict::Yes,
            // "50.00" is not the text "50.0", but the rule's author may well have meant it.
            (Self::Pattern(pattern), _, Some(text)) if is_same_number(pattern.as_str(), text) => {
                Verdict::CantTell
            }
            (Self::Pattern(_), _, Some(_)) => Verdict::No,
            (Self::Number(allowed, limit), _, Some(text)) => match Decimal::parse(text) {
                Some(number) => allowed.contains(&number.compare(limit)).into(),
                None => Verdict::CantTell,
            },
            _ => Verdict::CantTell,
        }
    }
}

/// The member that a path starts with, and the rest of the path. A name may have dots of its own.
fn member<'a>(
    members: &'a [(String, Json)],
    path: &'a [String],
) -> Option<(&'a Json, &'a [String])> {
    (1..=path.len()).find_map(|length| {
        let wanted = path[..length].join(".");
        let (_, value) = members
            .iter()
            .find(|(name, _)| normalized(name) == wanted)?;
        Some((value, &path[length..]))
    })
}

fn is_same_number(one: &str, other: &str) -> bool {
    Decimal::parse(one).is_some_and(|number| Decimal::parse(other) == Some(number))
}
