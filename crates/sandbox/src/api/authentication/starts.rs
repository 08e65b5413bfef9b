//! The two calls with which an application starts a login that a person finishes in a browser.

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use serde_json::Value;

use crate::config::client::GrantType;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::browser::pushed;
use crate::tenant::grants::device_code;
use crate::tenant::tokens::DEVICE_CODE;
use crate::tenant::{Shared, clients};

pub(super) async fn push(
    State(tenant): Shared,
    request: Parameters,
) -> Result<(StatusCode, Json<Value>), Refusal> {
    let client = clients::authenticate(&tenant, &request, "/oauth/par")?;
    Ok((
        StatusCode::CREATED,
        Json(pushed::push(&tenant, request, client)?),
    ))
}

pub(super) async fn device(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Json<Value>, Refusal> {
    let client = clients::authenticate(&tenant, &request, "/oauth/device/code")?;
    clients::allow(client, GrantType::DeviceCode, DEVICE_CODE)?;
    device_code::start(&tenant, &request, client).map(Json)
}
