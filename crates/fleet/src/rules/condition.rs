//! What a rule asks of one field of the details.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use assent_device::Json;
use toml::Value;

use super::decimal::Decimal;

const COMPARISONS: [(&str, &[Ordering]); 5] = [
    ("equals", &[Equal]),
    ("at_most", &[Less, Equal]),
    ("below", &[Less]),
    ("at_least", &[Greater, Equal]),
    ("above", &[Greater]),
];

#[derive(Debug)]
pub(super) struct Condition {
    path: Vec<String>,
    test: Test,
}

#[derive(Debug)]
enum Test {
    Pattern(String),
    Flag(bool),
    Number(&'static [Ordering], Decimal),
}

impl Condition {
    /// The conditions in one line of `fields`. A table with no comparison in it is a longer path.
    pub(super) fn read(path: &str, value: Value) -> Result<Vec<Self>, String> {
        let one = |test| Ok(vec![Self { path: path.split('.').map(Into::into).collect(), test }]);
        match value {
            Value::String(pattern) => one(Test::Pattern(pattern)),
            Value::Boolean(flag) => one(Test::Flag(flag)),
            Value::Table(table) if !table.is_empty() => {
                let read = |(name, value): (String, Value)| match COMPARISONS
                    .iter()
                    .find(|(known, _)| *known == name)
                {
                    Some((_, allowed)) => one(Test::Number(allowed, number(path, &value)?)),
                    None => Self::read(&format!("{path}.{name}"), value),
                };
                Ok(table
                    .into_iter()
                    .map(read)
                    .collect::<Result<Vec<_>, _>>()?
                    .into_iter()
                    .flatten()
                    .collect())
            }
            other => one(Test::Number(&[Equal], number(path, &other)?)),
        }
    }

    /// A path through a list reaches each of its items. With `every`, all must pass; else one.
    pub(super) fn holds(&self, entry: &Json, every: bool) -> bool {
        self.holds_at(entry, &self.path, every)
    }

    fn holds_at(&self, json: &Json, path: &[String], every: bool) -> bool {
        match (json, path, &self.test) {
            (Json::Array(items), ..) => {
                super::quantified(items, every, |item| self.holds_at(item, path, every))
            }
            // A name may have dots of its own.
            (_, [_, ..], _) => (1..=path.len())
                .find_map(|length| Some((json.get(&path[..length].join("."))?, &path[length..])))
                .is_some_and(|(inner, rest)| self.holds_at(inner, rest, every)),
            (_, _, Test::Flag(flag)) => *json == Json::Bool(*flag),
            (_, _, Test::Pattern(pattern)) => json.text().is_some_and(|text| fits(pattern, text)),
            (_, _, Test::Number(allowed, limit)) => json
                .text()
                .and_then(Decimal::parse)
                .is_some_and(|number| allowed.contains(&number.compare(limit))),
        }
    }
}

/// `*` stands for any text.
pub(super) fn fits(pattern: &str, text: &str) -> bool {
    let Some((start, rest)) = pattern.split_once('*') else { return pattern == text };
    let (middle, end) = rest.rsplit_once('*').unwrap_or(("", rest));
    let between = text.strip_prefix(start).and_then(|text| text.strip_suffix(end));
    between
        .and_then(|text| middle.split('*').try_fold(text, |text, part| Some(text.split_once(part)?.1)))
        .is_some()
}

fn number(path: &str, value: &Value) -> Result<Decimal, String> {
    let parsed = match value {
        Value::Integer(whole) => Decimal::parse(&whole.to_string()),
        Value::String(text) => Decimal::parse(text),
        _ => None,
    };
    parsed.ok_or_else(|| format!("{path} needs a whole number, or a decimal in quotes such as {{ equals = \"12.50\" }}, so that it is exact"))
}
