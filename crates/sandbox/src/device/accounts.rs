use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use serde::Deserialize;
use serde_json::{Value, json};

use super::enroll::check_details;
use super::{ACCOUNTS, body, invalid_token};
use crate::gate::credentials;
use crate::records::{Device, PushCredentials, Records};
use crate::refusal::Refusal;
use crate::signing::{check_claim, check_times, same_secret, verify};
use crate::tenant::{Shared, Tenant};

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
    let update: Update = body(&bytes)?;
    let identifier = update.identifier.unwrap_or(old.identifier);
    let name = update.name.unwrap_or(old.name);
    let push_credentials = update.push_credentials.unwrap_or(old.push_credentials);
    check_details(&identifier, &name, &push_credentials)?;
    let reply =
        json!({"id": id, "identifier": identifier, "name": name, "push_credentials": push_credentials});
    records.devices.insert(id, Device { identifier, name, push_credentials, ..old });
    Ok(Json(reply))
}

pub(super) async fn remove(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<StatusCode, Refusal> {
    let mut records = tenant.records();
    authenticated(&tenant, &records, &id, &headers)?;
    records.devices.remove(&id);
    Ok(StatusCode::NO_CONTENT)
}

fn authenticated(
    tenant: &Tenant,
    records: &Records,
    id: &str,
    headers: &HeaderMap,
) -> Result<Device, Refusal> {
    let token =
        credentials(headers, "Bearer").ok_or_else(|| invalid_token("Authorization must be Bearer"))?;
    let device = records.devices.get(id);
    let device = device
        .ok_or_else(|| Refusal::guardian(404, "device_account_not_found", "There is no such device"))?;
    // Older clients send the token that the enrollment gave them.
    if !same_secret(token, &device.token) {
        let checked = verify(token, &device.key, device.algorithm).and_then(|claims| {
            tenant.check_url(&claims, "aud", ACCOUNTS)?;
            check_claim(&claims, "iss", &device.id)?;
            check_claim(&claims, "sub", &device.user_id)?;
            check_times(&claims, tenant.now(), 2 * 60 * 60)
        });
        checked.map_err(invalid_token)?;
    }
    Ok(device.clone())
}
