//! Auth0's rules for `authorization_details`.

use serde_json::Value;
use serde_json::value::RawValue;

use crate::config::Api;
use crate::http::refusal::Refusal;

const SIZE_LIMIT: usize = 5 * 1024;
const ENTRY_LIMIT: usize = 5;
const PROPERTY_LIMIT: usize = 10;
const TEXT_LIMIT: usize = 255;
const DEPTH_LIMIT: usize = 5;

/// The text is passed on as it came, so that numbers keep their digits.
pub(super) fn read(text: &str, api: Option<&Api>) -> Result<Box<RawValue>, Refusal> {
    check(text, api)
        .map_err(|problem| Refusal::invalid(format!("authorization_details {problem}")))?;
    RawValue::from_string(text.trim().into()).map_err(Refusal::internal)
}

fn check(text: &str, api: Option<&Api>) -> Result<(), String> {
    if text.len() > SIZE_LIMIT {
        return Err("must have at most 5 KB".into());
    }
    let entries: Vec<Value> = serde_json::from_str(text).map_err(|_| "must be a JSON array")?;
    if !(1..=ENTRY_LIMIT).contains(&entries.len()) {
        return Err("must have 1 to 5 entries".into());
    }
    let api = api.ok_or("needs an audience, on whose API its types are registered")?;
    for entry in &entries {
        if entry.as_object().ok_or("must hold only objects")?.len() > PROPERTY_LIMIT {
            return Err("may have at most 10 properties in an entry".into());
        }
        check_value(entry, 1)?;
        let name = entry["type"].as_str().ok_or("needs a type in each entry")?;
        if !api.has_type(name) {
            return Err(format!(
                "has a type that is not registered on {}: {name}",
                api.identifier
            ));
        }
    }
    Ok(())
}

fn check_value(value: &Value, depth: usize) -> Result<(), String> {
    match value {
        Value::String(text) if text.chars().count() > TEXT_LIMIT => {
            Err("may have values of at most 255 characters".into())
        }
        Value::Array(_) | Value::Object(_) if depth > DEPTH_LIMIT => {
            Err("may have at most 5 levels".into())
        }
        Value::Array(items) => items
            .iter()
            .try_for_each(|item| check_value(item, depth + 1)),
        Value::Object(members) => members.iter().try_for_each(|(name, value)| {
            let allowed = name
                .chars()
                .all(|c| c.is_ascii_alphanumeric() || "_.-".contains(c));
            if !allowed || !(1..=TEXT_LIMIT).contains(&name.len()) {
                return Err("may have only names of 1 to 255 characters from a-zA-Z0-9_.-".into());
            }
            check_value(value, depth + 1)
        }),
        _ => Ok(()),
    }
}
