//! Auth0's own schema for authorization details, the only one that its Guardian app shows.

use serde_json::Value;

use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;

pub(super) const PREFIX: &str = "urn:auth0:schemas:authorization-details:v1:";

pub(super) fn check_for_guardian_app(ask: &Ask) -> Result<(), Refusal> {
    let Some(details) = &ask.authorization_details else {
        return Ok(());
    };
    let entries: Vec<Value> = serde_json::from_str(details.get()).unwrap_or_default();
    let checked = match &entries[..] {
        [entry] => check(entry),
        _ => Err("there must be exactly one entry".into()),
    };
    checked.map_err(|problem| {
        Refusal::invalid(
            "authorization_details does not match the required schema for use with the Auth0 Guardian App",
        )
        .because(problem)
    })
}

pub(super) fn check(entry: &Value) -> Result<(), String> {
    let name = entry["type"]
        .as_str()
        .and_then(|it| it.strip_prefix(PREFIX));
    if name.is_none_or(str::is_empty) {
        return Err(format!("type must be {PREFIX} and a name"));
    }
    if !entry["instruction"].is_string() {
        return Err("instruction must be text".into());
    }
    let properties = entry["properties"]
        .as_object()
        .ok_or("properties must be an object")?;
    properties.iter().try_for_each(|(name, property)| {
        check_property(property).map_err(|problem| format!("properties.{name}.{problem}"))
    })
}

fn check_property(property: &Value) -> Result<(), &'static str> {
    let is_shown = property["display"]
        .as_bool()
        .ok_or("display must be true or false")?;
    let order = &property["display_order"];
    // One of Auth0's examples quotes the number.
    let has_order = order.is_i64() || order.as_str().is_some_and(|it| it.parse::<i64>().is_ok());
    if !matches!(
        property["value"],
        Value::String(_) | Value::Number(_) | Value::Bool(_)
    ) {
        Err("value must be text, a number or a boolean")
    } else if is_shown && !property["name"].is_string() {
        Err("name must be text")
    } else if is_shown && !has_order {
        Err("display_order must be a whole number")
    } else if property
        .get("description")
        .is_some_and(|it| !it.is_string())
    {
        Err("description must be text")
    } else {
        Ok(())
    }
}
