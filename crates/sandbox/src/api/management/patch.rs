//! The body of `PATCH /users/{id}`, and the rules that it shares with a new user's.

use serde_json::{Map, Value};

use crate::http::refusal::{Refusal, invalid_body};
use crate::state::user::User;

pub(super) fn apply(user: &mut User, changes: Map<String, Value>) -> Result<(), Refusal> {
    let profile = &mut user.profile;
    let is_new_address = |it: &str| Some(it.to_lowercase()) != profile.email();
    if changes
        .get("email")
        .and_then(Value::as_str)
        .is_some_and(is_new_address)
    {
        profile.email_verified = Some(false);
    }
    for (name, value) in changes {
        let text = |value| {
            serde_json::from_value(value)
                .map_err(|_| invalid_body(format!("{name} must be a string or null")))
        };
        match (name.as_str(), value) {
            ("name", value) => profile.name = text(value)?,
            ("given_name", value) => profile.given_name = text(value)?,
            ("family_name", value) => profile.family_name = text(value)?,
            ("nickname", value) => profile.nickname = text(value)?,
            ("picture", value) => profile.picture = text(value)?,
            ("email", Value::String(it)) if is_address(&it) => profile.email = Some(it),
            ("password", Value::String(it)) if !it.is_empty() => profile.password = Some(it),
            ("email_verified", Value::Bool(it)) => profile.email_verified = Some(it),
            ("app_metadata" | "user_metadata", Value::Object(members)) => {
                merge(user.metadata.entry(&name).or_insert(Value::Null), members);
            }
            ("app_metadata" | "user_metadata", Value::Null) => drop(user.metadata.remove(&name)),
            // There is one connection, and no such mail is sent.
            ("connection" | "client_id" | "verify_email", _) => {}
            _ => {
                return Err(invalid_body(format!(
                    "{name} has a wrong value, or the sandbox can't change it"
                )));
            }
        }
    }
    Ok(())
}

pub(super) fn is_address(text: &str) -> bool {
    let parts = text.split_once('@');
    parts.is_some_and(|(mailbox, host)| !mailbox.is_empty() && host.contains('.'))
        && !text.contains(char::is_whitespace)
}

/// Only at the top level. A null deletes its member, and an empty object deletes them all.
fn merge(metadata: &mut Value, changes: Map<String, Value>) {
    let mut merged = match metadata.take() {
        Value::Object(members) if !changes.is_empty() => members,
        _ => Map::new(),
    };
    merged.extend(changes);
    merged.retain(|_, value| !value.is_null());
    *metadata = merged.into();
}
