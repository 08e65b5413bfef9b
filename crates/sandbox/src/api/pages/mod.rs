//! The pages that a person, or a browser test, meets. Only a popup and a silent login need the script.

mod activate;
mod cookie;
mod enrollment;
mod layout;
mod login;
mod logout;
mod repeats;
mod response;
mod steps;
mod verify;

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{get, post};

use crate::api::pages::layout::Failure;
use crate::api::pages::repeats::Repeats;
use crate::tenant::{Shared, Tenant, access};

pub(crate) fn routes(tenant: &Arc<Tenant>) -> Router<Arc<Tenant>> {
    Router::new()
        .route("/login", post(login::pick))
        .route("/login/consent", post(login::consent))
        .route("/bc-verify", get(verify::show).post(verify::answer))
        .route("/activate", get(activate::show).post(activate::answer))
        .route_layer(middleware::from_fn_with_state(
            Repeats::default(),
            repeats::once,
        ))
        .route("/authorize", get(login::authorize).post(login::authorize))
        .route("/login/push", get(login::wait))
        .route("/login/status", get(login::status))
        .route("/v2/logout", get(logout::auth0))
        .route("/oidc/logout", get(logout::openid).post(logout::openid))
        .route("/mfa/enrollment", get(enrollment::show))
        .route("/mfa/enrollment/status", get(enrollment::status))
        .route_layer(middleware::from_fn_with_state(tenant.clone(), known_host))
}

async fn known_host(
    State(tenant): Shared,
    request: Request,
    next: Next,
) -> Result<Response, Failure> {
    access::check_host(&tenant, request.headers())?;
    Ok(next.run(request).await)
}
