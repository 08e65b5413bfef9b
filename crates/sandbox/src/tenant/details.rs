//! Auth0's rules for `authorization_details`.

use serde_json::Value;
use serde_json::value::RawValue;

use crate::config::api::Api;
use crate::config::client::Client;
use crate::http::refusal::Refusal;
use crate::tenant::{Tenant, apis, schema};

const SIZE_LIMIT: usize = 5 * 1024;
const ENTRY_LIMIT: usize = 5;
const PROPERTY_LIMIT: usize = 10;
const TEXT_LIMIT: usize = 255;
const DEPTH_LIMIT: usize = 5;

/// The text is passed on as it came, so that numbers keep their digits.
pub(crate) fn read(
    tenant: &Tenant,
    client: &Client,
    api: Option<&Api>,
    text: &str,
) -> Result<Box<RawValue>, Refusal> {
    check(tenant, client, api, text)
        .map_err(|problem| Refusal::invalid(format!("authorization_details {problem}")))?;
    RawValue::from_string(text.trim().into()).map_err(Refusal::internal)
}

fn check(tenant: &Tenant, client: &Client, api: Option<&Api>, text: &str) -> Result<(), String> {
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
        check_type(client, api, name)?;
        if tenant.is_strict() {
            check_widths(entry)?;
        }
        if tenant.is_strict() && name.starts_with(schema::PREFIX) {
            schema::check(entry).map_err(|problem| format!("breaks Auth0's schema: {problem}"))?;
        }
    }
    Ok(())
}

fn check_type(client: &Client, api: &Api, name: &str) -> Result<(), String> {
    let identifier = &api.identifier;
    if !api.types.has(name) {
        Err(format!(
            "has a type that is not registered on {identifier}: {name}"
        ))
    } else if apis::limiting_grant(client, api).is_some_and(|grant| !grant.types.has(name)) {
        Err(format!(
            "has a type that is not in the client's grant for {identifier}: {name}"
        ))
    } else {
        Ok(())
    }
}

fn check_widths(value: &Value) -> Result<(), String> {
    match value {
        Value::Object(members) if members.len() > PROPERTY_LIMIT => {
            Err("may have at most 10 properties in an object".into())
        }
        Value::Object(members) => members.values().try_for_each(check_widths),
        Value::Array(items) => items.iter().try_for_each(check_widths),
        _ => Ok(()),
    }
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
