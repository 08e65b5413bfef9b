use axum::Json;
use axum::extract::State;
use axum::http::HeaderMap;
use serde_json::Value;

use crate::http::headers::bearer;
use crate::http::quota::Quota;
use crate::http::refusal::Refusal;
use crate::tenant::{Shared, claims, limits, tokens};

pub(super) async fn userinfo(
    State(tenant): Shared,
    headers: HeaderMap,
) -> Result<(Option<Quota>, Json<Value>), Refusal> {
    let ask = tokens::holder(&tenant, bearer(&headers)).filter(|ask| ask.has_scope("openid"));
    let ask = ask.ok_or_else(|| {
        let description = "Authorization must hold a current access token for openid";
        Refusal::oauth(401, "invalid_token", description)
    })?;
    let quota = limits::count_userinfo(&tenant, &ask.user_id)?;
    Ok((quota, Json(claims::userinfo(&tenant, &ask))))
}
