//! The MFA API, for push alone.

use axum::Json;
use axum::extract::State;
use axum::http::HeaderMap;
use serde_json::{Value, json};

use crate::http::headers::credentials;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::Transaction;
use crate::tenant::clients::authenticate;
use crate::tenant::{Shared, delivery, enrollment, mfa};

pub(super) async fn associate(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Json<Value>, Refusal> {
    let ask = mfa::login(
        &tenant,
        credentials(&request.headers, "Bearer").unwrap_or_default(),
    )?;
    for (name, only) in [("authenticator_types", "oob"), ("oob_channels", "auth0")] {
        if request.require(name)?.parse::<Value>().ok() != Some(json!([only])) {
            return Err(Refusal::invalid(format!(
                "{name} must be [\"{only}\"]: the sandbox has push alone"
            )));
        }
    }
    if tenant.records().devices_of(&ask.user_id).next().is_some() {
        return Err(Refusal::oauth(
            403,
            "access_denied",
            "User is already enrolled.",
        ));
    }
    let transaction = Transaction::new(ask, tenant.now());
    let invitation = enrollment::invite(
        &tenant,
        &transaction.ask.user_id,
        Some(transaction.id.clone()),
    );
    let reply = json!({
        "authenticator_type": "oob",
        "oob_channel": "auth0",
        "oob_code": transaction.id,
        "barcode_uri": invitation.uri,
    });
    tenant.records().add(transaction);
    Ok(Json(reply))
}

pub(super) async fn authenticators(
    State(tenant): Shared,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    let ask = mfa::login(&tenant, credentials(&headers, "Bearer").unwrap_or_default())?;
    let records = tenant.records();
    let listed = records.devices_of(&ask.user_id).map(|device| {
        let id = format!("push|{}", device.id);
        json!({"id": id, "authenticator_type": "oob", "oob_channel": "auth0", "name": device.name, "active": true})
    });
    Ok(Json(listed.collect()))
}

pub(super) async fn challenge(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Json<Value>, Refusal> {
    let client = authenticate(&tenant, &request, "/mfa/challenge")?;
    let ask = mfa::login(&tenant, request.require("mfa_token")?)?;
    if ask.client_id != client.id {
        return Err(Refusal::oauth(
            401,
            "invalid_grant",
            "mfa_token is another client's",
        ));
    }
    if request
        .get("challenge_type")
        .is_some_and(|kinds| !kinds.split(' ').any(|kind| kind == "oob"))
    {
        return Err(Refusal::oauth(
            401,
            "unsupported_challenge_type",
            "challenge_type must include oob",
        ));
    }
    let devices: Vec<_> = tenant
        .records()
        .devices_of(&ask.user_id)
        .map(|device| format!("push|{}", device.id))
        .collect();
    if devices.is_empty() {
        return Err(Refusal::oauth(
            401,
            "association_required",
            "The user has no device enrolled",
        ));
    }
    if request
        .get("authenticator_id")
        .is_some_and(|id| !devices.iter().any(|known| known == id))
    {
        return Err(Refusal::invalid(
            "authenticator_id names none of the user's devices",
        ));
    }
    Ok(Json(
        json!({"challenge_type": "oob", "oob_code": delivery::send(&tenant, ask)?}),
    ))
}
