//! The routes under `/sandbox`, with which a test steers the tenant, and the console on top of them.

mod console;
mod devices;
mod guard;
mod inbox;
mod requests;
mod steering;
mod stream;
mod users;

use std::sync::Arc;

use axum::routing::get;
use axum::{Json, Router, middleware};
use utoipa::openapi::{InfoBuilder, OpenApiBuilder};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use crate::tenant::Tenant;

pub(crate) fn routes(tenant: &Arc<Tenant>) -> Router<Arc<Tenant>> {
    let about = "Steers an Assent sandbox. A refusal is {\"error\", \"error_description\"}. \
                 If the sandbox has a control token, send it as a bearer.";
    let info = InfoBuilder::new()
        .title("Assent sandbox")
        .version(env!("CARGO_PKG_VERSION"))
        .description(Some(about));
    let (router, description) =
        OpenApiRouter::with_openapi(OpenApiBuilder::new().info(info).build())
            .routes(routes!(devices::invite))
            .routes(routes!(devices::qr))
            .routes(routes!(devices::list))
            .routes(routes!(devices::pushes))
            .routes(routes!(devices::mfa_token))
            .routes(routes!(requests::send, requests::list))
            .routes(routes!(requests::redeem))
            .routes(routes!(users::put_user, users::list))
            .routes(routes!(users::mails))
            .routes(routes!(inbox::next))
            .routes(routes!(inbox::answer))
            .routes(routes!(inbox::set_rules))
            .routes(routes!(steering::tenant))
            .routes(routes!(steering::journal))
            .routes(routes!(steering::reset))
            .routes(routes!(steering::move_clock))
            .routes(routes!(
                steering::add_fault,
                steering::faults,
                steering::clear_faults
            ))
            .route_layer(middleware::from_fn_with_state(tenant.clone(), guard::guard))
            // A device has no control token, and nor has a health check.
            .routes(routes!(steering::health))
            .routes(routes!(stream::stream))
            .split_for_parts();
    router
        .route("/sandbox/openapi.json", get(Json(description)))
        .merge(console::routes(tenant))
}
