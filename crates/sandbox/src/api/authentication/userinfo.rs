use axum::Json;
use axum::extract::State;
use axum::http::HeaderMap;
use jsonwebtoken::Algorithm;
use serde_json::Value;

use crate::crypto::jwt::verify;
use crate::http::headers::credentials;
use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;
use crate::tenant::{Shared, tokens};

pub(super) async fn userinfo(
    State(tenant): Shared,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    let key = &tenant.token_key().await?.public;
    let claims =
        credentials(&headers, "Bearer").and_then(|token| verify(token, key, Algorithm::RS256).ok());
    let claims = claims
        .filter(|claims| claims["exp"].as_i64() > Some(tenant.now()))
        .unwrap_or_default();
    let text = |name: &str| claims[name].as_str().unwrap_or_default();
    let ask = Ask::login(text("azp"), text("sub"), text("scope"));
    if !ask.has_scope("openid") {
        return Err(Refusal::oauth(
            401,
            "invalid_token",
            "Authorization must hold a current access token for openid",
        ));
    }
    Ok(Json(tokens::profile(&tenant, &ask)))
}
