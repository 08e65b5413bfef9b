//! The MFA API.

use axum::Json;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use serde_json::{Value, json};

use crate::config::client::GrantType;
use crate::http::headers::bearer;
use crate::http::parameters::Parameters;
use crate::http::quota::Quota;
use crate::http::refusal::Refusal;
use crate::tenant::mfa::authenticators::{self, Kind};
use crate::tenant::mfa::{challenge, login};
use crate::tenant::tokens::MFA_OOB;
use crate::tenant::{Shared, clients, delivery, limits};

pub(super) async fn associate(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Json<Value>, Refusal> {
    let caller = login::caller(&tenant, bearer(&request.headers), "enroll")?;
    let holds_only = |name, only| {
        let given = request
            .get(name)
            .and_then(|text| text.parse::<Value>().ok());
        given == Some(json!([only]))
    };
    if holds_only("authenticator_types", "otp") {
        authenticators::add_codes(&tenant, caller).map(Json)
    } else if !holds_only("authenticator_types", "oob") {
        Err(Refusal::invalid(
            "authenticator_types must be [\"oob\"] or [\"otp\"]",
        ))
    } else if !holds_only("oob_channels", "auth0") {
        Err(Refusal::invalid(
            "oob_channels must be [\"auth0\"]: the sandbox sends no SMS or calls",
        ))
    } else {
        authenticators::add_push(&tenant, caller).map(Json)
    }
}

pub(super) async fn list(
    State(tenant): Shared,
    headers: HeaderMap,
) -> Result<Json<Vec<Value>>, Refusal> {
    let caller = login::caller(&tenant, bearer(&headers), "read:authenticators")?;
    Ok(Json(authenticators::list(&tenant, &caller.ask.user_id)))
}

pub(super) async fn remove(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<StatusCode, Refusal> {
    let scope = "remove:authenticators";
    let caller = login::caller(&tenant, bearer(&headers), scope)?;
    if !caller.has_access_token {
        return Err(login::insufficient_scope(scope));
    }
    authenticators::remove(&tenant, &caller.ask.user_id, &id)?;
    Ok(StatusCode::NO_CONTENT)
}

pub(super) async fn challenge(
    State(tenant): Shared,
    request: Parameters,
) -> Result<(Option<Quota>, Json<Value>), Refusal> {
    let client = clients::authenticate(&tenant, &request, "/mfa/challenge")?;
    clients::allow(client, GrantType::Mfa, MFA_OOB)?;
    let ask = login::of_client(&tenant, &request, client)?;
    if challenge::choose(&tenant, &request, &ask.user_id)? != Kind::Push {
        return Ok((None, Json(json!({"challenge_type": "otp"}))));
    }
    let quota = limits::count_challenge(&tenant, &ask.user_id)?;
    let oob_code = delivery::send(&tenant, ask)?;
    Ok((
        quota,
        Json(json!({"challenge_type": "oob", "oob_code": oob_code})),
    ))
}
