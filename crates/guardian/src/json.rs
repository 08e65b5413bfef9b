use std::collections::HashSet;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde::ser::{Error as _, Serialize, Serializer};
use serde_json::value::RawValue;

const DEPTH_LIMIT: usize = 32;

/// JSON as it was sent: numbers keep their digits, and members their order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "the six kinds of JSON value")]
pub enum Json {
    Null,
    Bool(bool),
    Number(String),
    String(String),
    Array(Vec<Json>),
    Object(Vec<(String, Json)>),
}

impl Json {
    /// Reads JSON of at most 32 levels. It refuses what parsers disagree about: a name that stands
    /// twice in an object, and half a surrogate pair. The error says what is wrong.
    pub fn parse(text: &str) -> Result<Self, String> {
        let raw = serde_json::from_str(text)
            .map_err(|error| format!("it is not valid JSON ({error})"))?;
        Self::from_raw(raw, 1)
    }

    /// An object's member, unless it is missing or null.
    pub fn get(&self, name: &str) -> Option<&Self> {
        let Self::Object(members) = self else {
            return None;
        };
        members
            .iter()
            .find(|(key, value)| key == name && *value != Self::Null)
            .map(|(_, value)| value)
    }

    /// A string's text, or a number's digits.
    pub fn text(&self) -> Option<&str> {
        match self {
            Self::String(text) | Self::Number(text) => Some(text),
            _ => None,
        }
    }

    /// FCM data maps and SNS bodies hold strings only, so they carry JSON inside a string.
    #[doc(hidden)]
    pub fn unquoted(&self) -> Result<Self, String> {
        match self {
            Self::String(text) if text.trim_start().starts_with(['{', '[']) => Self::parse(text),
            other => Ok(other.clone()),
        }
    }

    fn from_raw(raw: &RawValue, depth: usize) -> Result<Self, String> {
        let text = raw.get();
        let unreadable =
            |error: serde_json::Error| format!("it holds text that is not Unicode ({error})");
        Ok(match text.as_bytes().first() {
            Some(b'{' | b'[') if depth > DEPTH_LIMIT => {
                return Err(format!(
                    "it is nested deeper than the limit of {DEPTH_LIMIT} levels"
                ));
            }
            Some(b'{') => {
                let members = serde_json::Deserializer::from_str(text).deserialize_map(Members);
                let members = members.map_err(unreadable)?;
                let mut seen = HashSet::new();
                if let Some((name, _)) = members.iter().find(|(name, _)| !seen.insert(name)) {
                    return Err(format!(
                        "the name \"{name}\" stands twice, so it has no single meaning"
                    ));
                }
                let read = |(name, raw)| Ok((name, Self::from_raw(raw, depth + 1)?));
                Self::Object(
                    members
                        .into_iter()
                        .map(read)
                        .collect::<Result<_, String>>()?,
                )
            }
            Some(b'[') => {
                let items: Vec<&RawValue> = serde_json::from_str(text).map_err(unreadable)?;
                Self::Array(
                    items
                        .iter()
                        .map(|raw| Self::from_raw(raw, depth + 1))
                        .collect::<Result<_, _>>()?,
                )
            }
            Some(b'"') => Self::String(serde_json::from_str(text).map_err(unreadable)?),
            Some(b't') => Self::Bool(true),
            Some(b'f') => Self::Bool(false),
            Some(b'n') => Self::Null,
            _ => Self::Number(text.to_owned()),
        })
    }
}

/// Keeps numbers exact with `serde_json`'s text writers. `serde_json::to_value` rounds them.
impl Serialize for Json {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_unit(),
            Self::Bool(value) => serializer.serialize_bool(*value),
            Self::Number(digits) => RawValue::from_string(digits.clone())
                .map_err(S::Error::custom)?
                .serialize(serializer),
            Self::String(text) => serializer.serialize_str(text),
            Self::Array(items) => serializer.collect_seq(items),
            Self::Object(members) => {
                serializer.collect_map(members.iter().map(|(name, value)| (name, value)))
            }
        }
    }
}

/// Compact JSON, or indented with `{:#}`.
impl fmt::Display for Json {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = if f.alternate() {
            serde_json::to_string_pretty(self)
        } else {
            serde_json::to_string(self)
        };
        f.write_str(&text.map_err(|_| fmt::Error)?)
    }
}

struct Members;

impl<'de> Visitor<'de> for Members {
    type Value = Vec<(String, &'de RawValue)>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        std::iter::from_fn(|| map.next_entry().transpose()).collect()
    }
}
