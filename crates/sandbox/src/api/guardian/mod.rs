//! The Guardian API, which devices call.

mod accounts;
mod enroll;
mod transactions;

use std::sync::Arc;

use axum::Router;
use axum::routing::{get, patch, post};

use crate::tenant::Tenant;
use crate::tenant::proofs::{ACCOUNTS, RESOLVE};

pub(crate) fn routes() -> Router<Arc<Tenant>> {
    Router::new()
        .route("/appliance-mfa/api/enroll", post(enroll::enroll))
        .route("/rich-consents/{id}", get(transactions::consent))
        .route(RESOLVE, post(transactions::resolve))
        .route(
            &format!("{ACCOUNTS}/{{id}}"),
            patch(accounts::update).delete(accounts::remove),
        )
}
