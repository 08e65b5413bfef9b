//! `POST /bc-authorize`.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;
use axum::response::IntoResponse;
use serde_json::{Value, json};

use crate::config::client::GrantType;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::tokens::CIBA;
use crate::tenant::{Shared, Tenant, ciba, clients, limits};

pub(super) async fn authorize(State(tenant): Shared, request: Parameters) -> impl IntoResponse {
    let reply = start(&tenant, &request).await;
    (limits::requests_left(&tenant), reply)
}

async fn start(tenant: &Arc<Tenant>, request: &Parameters) -> Result<Json<Value>, Refusal> {
    let client = clients::authenticate(tenant, request, "/bc-authorize")?;
    clients::allow(client, GrantType::Ciba, CIBA)?;
    if !request.is_form {
        return Err(Refusal::invalid(
            "Content-Type must be application/x-www-form-urlencoded",
        ));
    }
    let user_id = ciba::user(tenant, request.require("login_hint")?)?;
    let ask = ciba::read(tenant, request, client, &user_id)?;
    let expires_in = ask.lifetime;
    let id = ciba::start(tenant, client, ask).await?;
    Ok(Json(
        json!({"auth_req_id": id, "expires_in": expires_in, "interval": tenant.options.interval}),
    ))
}
