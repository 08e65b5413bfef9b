use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::http::body::guardian_body;
use crate::http::refusal::Refusal;
use crate::state::devices::PushCredentials;
use crate::tenant::Shared;
use crate::tenant::enrollment::check_details;
use crate::tenant::proofs::authenticated;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Update {
    identifier: Option<String>,
    name: Option<String>,
    push_credentials: Option<PushCredentials>,
}

pub(super) async fn update(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<Json<Value>, Refusal> {
    let mut records = tenant.records();
    let old = authenticated(&tenant, &records, &id, &headers)?;
    let update: Update = guardian_body(&bytes)?;
    let identifier = update.identifier.unwrap_or(old.identifier);
    let name = update.name.unwrap_or(old.name);
    let push_credentials = update.push_credentials.unwrap_or(old.push_credentials);
    check_details(&identifier, &name, &push_credentials)?;
    let reply = json!({"id": id, "identifier": identifier, "name": name, "push_credentials": push_credentials});
    records.users.change_device(&id, |device| {
        (device.identifier, device.name) = (identifier, name);
        device.push_credentials = push_credentials;
    });
    Ok(Json(reply))
}

pub(super) async fn remove(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<StatusCode, Refusal> {
    let mut records = tenant.records();
    let device = authenticated(&tenant, &records, &id, &headers)?;
    records
        .users
        .change(&device.user_id, |user| user.remove_authenticator(&id));
    Ok(StatusCode::NO_CONTENT)
}
