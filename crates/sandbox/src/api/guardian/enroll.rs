use axum::Json;
use axum::body::Bytes;
use axum::extract::State;
use axum::http::{HeaderMap, StatusCode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::crypto::public_key::PublicKey;
use crate::http::body::guardian_body;
use crate::http::headers::credentials;
use crate::http::refusal::{Refusal, invalid_body, invalid_token};
use crate::state::devices::PushCredentials;
use crate::tenant::Shared;
use crate::tenant::enrollment::{self, ISSUER_NAME, NewDevice, check_details};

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
    } = guardian_body(&bytes)?;
    check_details(&identifier, &name, &push_credentials)?;
    let key = PublicKey::read(&public_key)
        .map_err(|problem| invalid_body(format!("public_key: {problem}")))?;

    let new = NewDevice {
        identifier,
        name,
        push_credentials,
        key,
    };
    let (device, recovery_code) = enrollment::enroll(&tenant, ticket, new)?;
    let mut reply = json!({
        "id": device.id,
        "url": tenant.url,
        "issuer": ISSUER_NAME,
        "user_id": device.user_id,
        "token": device.token,
        "totp": {"secret": device.totp_secret, "algorithm": "SHA1", "digits": 6, "period": 30},
    });
    if let Some(code) = recovery_code {
        reply["recovery_code"] = code.into();
    }
    Ok((StatusCode::CREATED, Json(reply)))
}
