//! The routes under `/sandbox`, with which a test steers the tenant, and the console on top of them.

mod console;
mod devices;
mod guard;
mod requests;
mod steering;

use std::sync::Arc;

use axum::body::Bytes;
use axum::extract::{FromRequest, Request};
use axum::routing::get;
use axum::{Json, Router, middleware};
use serde::de::DeserializeOwned;
use utoipa::openapi::{InfoBuilder, OpenApiBuilder};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use crate::delivery;
use crate::refusal::Refusal;
use crate::tenant::Tenant;

pub(crate) fn routes(tenant: &Arc<Tenant>) -> Router<Arc<Tenant>> {
    let about = "Steers an Assent sandbox. A refusal is {\"error\", \"error_description\"}. \
                 If the sandbox has a control token, send it as a bearer.";
    let info = InfoBuilder::new()
        .title("Assent sandbox")
        .version(env!("CARGO_PKG_VERSION"))
        .description(Some(about));
    let (router, description) = OpenApiRouter::with_openapi(OpenApiBuilder::new().info(info).build())
        .routes(routes!(devices::invite))
        .routes(routes!(devices::qr))
        .routes(routes!(devices::list))
        .routes(routes!(devices::pushes))
        .routes(routes!(devices::mfa_token))
        .routes(routes!(requests::send, requests::list))
        .routes(routes!(requests::redeem))
        .routes(routes!(steering::tenant))
        .routes(routes!(steering::journal))
        .routes(routes!(steering::reset))
        .routes(routes!(steering::move_clock))
        .routes(routes!(steering::add_fault, steering::faults, steering::clear_faults))
        .route_layer(middleware::from_fn_with_state(tenant.clone(), guard::guard))
        // A device has no control token.
        .routes(routes!(delivery::stream))
        .split_for_parts();
    router.route("/sandbox/openapi.json", get(Json(description))).merge(console::routes(tenant))
}

/// A JSON body, whatever the `Content-Type`, so that `curl -d` works.
struct Body<T>(T);

impl<S: Send + Sync, T: DeserializeOwned> FromRequest<S> for Body<T> {
    type Rejection = Refusal;

    async fn from_request(request: Request, state: &S) -> Result<Self, Refusal> {
        let bytes = Bytes::from_request(request, state).await.map_err(Refusal::internal)?;
        serde_json::from_slice(&bytes)
            .map(Self)
            .map_err(|error| Refusal::invalid(format!("The JSON body: {error}")))
    }
}
