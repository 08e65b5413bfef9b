//! `POST /bc-authorize`.

use axum::Json;
use axum::extract::State;
use serde_json::{Value, json};

use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::clients::authenticate;
use crate::tenant::{Shared, ciba, enrollment};

pub(super) async fn authorize(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Json<Value>, Refusal> {
    let client = authenticate(&tenant, &request, "/bc-authorize")?;
    if !request.is_form {
        return Err(Refusal::invalid(
            "Content-Type must be application/x-www-form-urlencoded",
        ));
    }
    let user_id = ciba::user(&tenant, request.require("login_hint")?)?;
    let ask = ciba::read(&tenant, &request, &client.id, &user_id)?;
    enrollment::simulate(&tenant, &user_id).await;
    let expires_in = ask.lifetime;
    let id = ciba::start(&tenant, ask)?;
    Ok(Json(
        json!({"auth_req_id": id, "expires_in": expires_in, "interval": tenant.options.interval}),
    ))
}
