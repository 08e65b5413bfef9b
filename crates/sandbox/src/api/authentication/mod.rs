//! The Authentication API, which applications call.

mod backchannel;
mod discovery;
mod mfa;
mod starts;
mod token;
mod userinfo;

use std::sync::Arc;

use axum::Router;
use axum::routing::{delete, get, post};

use crate::tenant::Tenant;

pub(crate) fn routes() -> Router<Arc<Tenant>> {
    Router::new()
        .route(
            "/.well-known/openid-configuration",
            get(discovery::configuration),
        )
        .route(
            "/.well-known/oauth-authorization-server",
            get(discovery::configuration),
        )
        .route("/.well-known/jwks.json", get(discovery::keys))
        .route("/bc-authorize", post(backchannel::authorize))
        .route("/oauth/par", post(starts::push))
        .route("/oauth/device/code", post(starts::device))
        .route("/oauth/token", post(token::token))
        .route("/oauth/revoke", post(token::revoke))
        .route(
            "/userinfo",
            get(userinfo::userinfo).post(userinfo::userinfo),
        )
        .route("/mfa/associate", post(mfa::associate))
        .route("/mfa/authenticators", get(mfa::list))
        .route("/mfa/authenticators/{id}", delete(mfa::remove))
        .route("/mfa/challenge", post(mfa::challenge))
}
