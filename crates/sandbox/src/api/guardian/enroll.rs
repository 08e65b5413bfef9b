use axum::Json;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::crypto::public_key::PublicKey;
use crate::crypto::random::{random_bytes, random_id};
use crate::http::body::device_body;
use crate::http::headers::credentials;
use crate::http::refusal::{Refusal, invalid_body, invalid_token};
use crate::state::devices::{Device, PushCredentials};
use crate::state::transactions::Stage;
use crate::tenant::Shared;
use crate::tenant::enrollment::{ISSUER_NAME, check_details};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Enroll {
    identifier: String,
    name: String,
    push_credentials: PushCredentials,
    public_key: Value,
}

pub(super) async fn enroll(
    State(tenant): Shared,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<(StatusCode, Json<Value>), Refusal> {
    let ticket = credentials(&headers, "Ticket")
        .and_then(|rest| rest.strip_prefix("id=\"")?.strip_suffix('"'));
    let ticket = ticket.ok_or_else(|| invalid_token("Authorization must be Ticket id=\"…\""))?;
    let Enroll {
        identifier,
        name,
        push_credentials,
        public_key,
    } = device_body(&bytes)?;
    check_details(&identifier, &name, &push_credentials)?;
    let key = PublicKey::read(&public_key)
        .map_err(|problem| invalid_body(format!("public_key: {problem}")))?;

    let mut records = tenant.records();
    let ticket = records
        .tickets
        .remove(ticket)
        .filter(|ticket| ticket.expires_at > tenant.now())
        .ok_or_else(|| {
            Refusal::guardian(
                404,
                "enrollment_transaction_not_found",
                "The ticket is unknown, used or expired",
            )
        })?;
    let device = Device {
        id: random_id("dev_")[..20].into(),
        user_id: ticket.user_id,
        identifier,
        name,
        push_credentials,
        token: random_id(""),
        key: key.key,
        algorithm: key.algorithm,
        key_parts: key.parts,
    };
    let secret = data_encoding::BASE32_NOPAD.encode(&random_bytes::<20>());
    let mut reply = json!({
        "id": device.id,
        "url": tenant.url,
        "issuer": ISSUER_NAME,
        "user_id": device.user_id,
        "token": device.token,
        "totp": {"secret": secret, "algorithm": "SHA1", "digits": 6, "period": 30},
    });
    if records.devices_of(&device.user_id).next().is_none() {
        reply["recovery_code"] = data_encoding::BASE32_NOPAD
            .encode(&random_bytes::<15>())
            .into();
    }
    if let Some(transaction) = ticket.confirms.and_then(|id| records.by_id(&id)) {
        transaction.stage = Stage::Approved;
    }
    records.devices.insert(device.id.clone(), device);
    Ok((StatusCode::CREATED, Json(reply)))
}
