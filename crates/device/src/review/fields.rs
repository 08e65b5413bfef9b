//! Any JSON, as labelled fields.

use assent_guardian::Json;
use serde::{Deserialize, Serialize};

use crate::text::{visible, visible_lines};

/// A label and its value.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Field {
    /// The sender's name for it, made readable, or the English for `term`.
    pub label: String,
    /// Its meaning, if a layout knows it. A shell can translate this.
    pub term: Option<Term>,
    /// The value.
    pub value: Value,
    /// The sender's description of it.
    pub note: Option<String>,
}

/// A value to show.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(tag = "kind", content = "is", rename_all = "snake_case")]
#[non_exhaustive]
pub enum Value {
    /// Text.
    Text(String),
    /// A number, in the digits that were sent.
    Number(String),
    /// An IBAN whose checksum holds, in groups of four for comparing by eye.
    Iban(Vec<String>),
    /// True or false.
    Flag(bool),
    /// JSON's null.
    Null,
    /// An empty text, list or object.
    Empty,
    /// Several values.
    List(Vec<Value>),
    /// Fields within a field.
    Group(Vec<Field>),
    /// Text that has line breaks. Set it apart, so that no line can pose as another field.
    Lines(Vec<String>),
}

/// A meaning that a layout knows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Term {
    /// The account that is paid.
    ToAccount,
    /// The account that pays.
    FromAccount,
    /// What a payment is for.
    Reference,
    /// What the application may do.
    Actions,
    /// What it may see.
    Data,
    /// The accounts that it may see.
    Accounts,
    /// The addresses at which it may do so.
    Locations,
    /// When a payment is made.
    Date,
    /// How often it is made.
    Frequency,
    /// When the first is made.
    Starts,
    /// When payments or access end.
    Until,
    /// Whether access is used again and again.
    Repeated,
    /// Where a tool runs.
    Server,
    /// What a tool is given.
    Arguments,
    /// What a credential says.
    Claims,
}

impl Term {
    fn english(self) -> &'static str {
        match self {
            Self::ToAccount => "To account",
            Self::FromAccount => "From account",
            Self::Reference => "Reference",
            Self::Actions => "Allows",
            Self::Data => "Data",
            Self::Accounts => "Accounts",
            Self::Locations => "At",
            Self::Date => "Date",
            Self::Frequency => "How often",
            Self::Starts => "Starts",
            Self::Until => "Until",
            Self::Repeated => "Repeated access",
            Self::Server => "On server",
            Self::Arguments => "With",
            Self::Claims => "It states",
        }
    }
}

impl Field {
    pub(super) fn of((name, json): (String, Json)) -> Self {
        Self {
            label: readable(&name),
            term: None,
            value: Value::of(json),
            note: None,
        }
    }

    pub(super) fn known(term: Term, json: Json) -> Self {
        let value = match (term, json) {
            // `{"iban": …}` says no more than the IBAN itself.
            (Term::ToAccount | Term::FromAccount, Json::Object(mut members)) if matches!(&members[..], [(name, Json::String(text))] if name == "iban" && is_iban(text)) => {
                members.remove(0).1
            }
            (_, json) => json,
        };
        Self {
            label: term.english().into(),
            term: Some(term),
            value: Value::of(value),
            note: None,
        }
    }
}

impl Value {
    pub(super) fn of(json: Json) -> Self {
        match json {
            Json::Null => Self::Null,
            Json::Bool(flag) => Self::Flag(flag),
            Json::Number(digits) => Self::Number(digits),
            Json::String(text) if is_iban(&text) => Self::Iban(
                text.as_bytes()
                    .chunks(4)
                    .map(|group| String::from_utf8_lossy(group).into())
                    .collect(),
            ),
            Json::String(text) if text.contains('\n') => Self::Lines(visible_lines(&text)),
            Json::String(text) if !text.chars().all(|c| c == ' ') => Self::Text(visible(&text)),
            Json::Array(items) if !items.is_empty() => {
                Self::List(items.into_iter().map(Self::of).collect())
            }
            Json::Object(members) if !members.is_empty() => {
                Self::Group(members.into_iter().map(Field::of).collect())
            }
            _ => Self::Empty,
        }
    }
}

/// `valid_until` and `validUntil` become "Valid until". A name of any other shape stays as it is.
pub(super) fn readable(name: &str) -> String {
    let is_identifier = name.starts_with(|c: char| c.is_ascii_alphabetic())
        && name.ends_with(|c: char| c.is_ascii_alphanumeric())
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    if !is_identifier {
        return if name.trim().is_empty() {
            format!("\"{}\"", visible(name))
        } else {
            visible(name)
        };
    }
    let mut spaced = String::new();
    for c in name.chars() {
        if c.is_ascii_uppercase() && spaced.ends_with(|last: char| last.is_ascii_lowercase()) {
            spaced.push('_');
        }
        spaced.push(c);
    }
    let words = spaced
        .split('_')
        .filter(|word| !word.is_empty())
        .map(|word| {
            let is_acronym = word.len() > 1 && !word.contains(|c: char| c.is_ascii_lowercase());
            let lower = word.to_ascii_lowercase();
            if is_acronym || ["iban", "bic", "id", "url", "ip"].contains(&&*lower) {
                word.to_ascii_uppercase()
            } else {
                lower
            }
        });
    let mut label = words.collect::<Vec<_>>().join(" ");
    label[..1].make_ascii_uppercase();
    label
}

fn is_iban(text: &str) -> bool {
    let is_shaped = matches!(
        text.as_bytes(),
        [b'A'..=b'Z', b'A'..=b'Z', b'0'..=b'9', b'0'..=b'9', ..]
    );
    if !is_shaped || !(15..=34).contains(&text.len()) || text.contains(char::is_lowercase) {
        return false;
    }
    // ISO 13616: with its first four characters last, and A to Z as 10 to 35, it leaves 1 over 97.
    let remainder = text
        .chars()
        .skip(4)
        .chain(text.chars().take(4))
        .try_fold(0, |remainder, c| {
            let value = c.to_digit(36)?;
            Some((remainder * if value < 10 { 10 } else { 100 } + value) % 97)
        });
    remainder == Some(1)
}
