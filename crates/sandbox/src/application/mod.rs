//! The Authentication API, which applications call.

pub(crate) mod authorize;
mod client_auth;
mod details;
mod discovery;
mod grants;
pub(crate) mod mfa;
pub(crate) mod parameters;
pub(crate) mod tokens;

use std::sync::Arc;

use axum::Router;
use axum::routing::{get, post};

use crate::tenant::Tenant;

pub(crate) fn routes() -> Router<Arc<Tenant>> {
    Router::new()
        .route("/.well-known/openid-configuration", get(discovery::configuration))
        .route("/.well-known/oauth-authorization-server", get(discovery::configuration))
        .route("/.well-known/jwks.json", get(discovery::keys))
        .route("/bc-authorize", post(authorize::authorize))
        .route("/oauth/token", post(grants::token))
        .route("/userinfo", get(tokens::userinfo).post(tokens::userinfo))
        .route("/mfa/associate", post(mfa::associate))
        .route("/mfa/authenticators", get(mfa::authenticators))
        .route("/mfa/challenge", post(mfa::challenge))
}
