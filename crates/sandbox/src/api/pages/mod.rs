//! The pages that a person, or a browser test, meets. They need no script.

mod cookie;
mod enrollment;
mod layout;
mod login;
mod logout;
mod verify;

use std::sync::Arc;

use axum::Router;
use axum::extract::{Request, State};
use axum::middleware::{self, Next};
use axum::response::Response;
use axum::routing::{get, post};

use crate::api::pages::layout::Failure;
use crate::tenant::{Shared, Tenant, access};

pub(crate) fn routes(tenant: &Arc<Tenant>) -> Router<Arc<Tenant>> {
    Router::new()
        .route("/authorize", get(login::authorize).post(login::authorize))
        .route("/login", post(login::pick))
        .route("/login/push", get(login::wait))
        .route("/v2/logout", get(logout::auth0))
        .route("/oidc/logout", get(logout::openid).post(logout::openid))
        .route("/bc-verify", get(verify::show).post(verify::answer))
        .route("/mfa/enrollment", get(enrollment::show))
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
