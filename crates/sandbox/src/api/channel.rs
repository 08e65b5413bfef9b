//! `POST /ciba-channel`, where Keycloak, or a server that speaks like it, hands a request over.

use std::collections::HashMap;
use std::sync::Arc;

use axum::Router;
use axum::extract::{Query, State};
use axum::http::StatusCode;
use axum::http::header::CONNECTION;
use axum::middleware::map_response;
use axum::response::Response;
use axum::routing::post;

use crate::crypto::secrets::same_secret;
use crate::http::headers::credentials;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::{Shared, Tenant, channel, simulation};

pub(crate) fn routes() -> Router<Arc<Tenant>> {
    // Keycloak would keep the connection, and fail its first request to a sandbox that has restarted.
    let closing = map_response(async |response: Response| ([(CONNECTION, "close")], response));
    Router::new().route("/ciba-channel", post(take).layer(closing))
}

async fn take(
    State(tenant): Shared,
    Query(query): Query<HashMap<String, String>>,
    request: Parameters,
) -> Result<StatusCode, Refusal> {
    if tenant.options.channel.is_none() {
        return Err(Refusal::oauth(
            404,
            "not_found",
            "The channel is off. Start the sandbox with --keycloak or --callback",
        ));
    }
    // Keycloak can be given an address and nothing else, so the token goes there.
    if let Some(token) = &tenant.options.control_token
        && !query
            .get("token")
            .is_some_and(|given| same_secret(given, token))
    {
        return Err(Refusal::oauth(
            401,
            "invalid_token",
            "The address must end in ?token= and the control token",
        ));
    }
    let bearer = credentials(&request.headers, "Bearer").ok_or_else(|| {
        Refusal::oauth(
            401,
            "invalid_token",
            "Authorization must be Bearer, with the callback's token",
        )
    })?;

    let ask = channel::read(&request, bearer)?;
    simulation::ensure_device(&tenant, &ask.user_id).await;
    channel::start(&tenant, ask, bearer)?;
    Ok(StatusCode::CREATED)
}
