//! The Guardian API, which devices call.

mod accounts;
mod enroll;
mod public_key;
mod transactions;

use std::sync::Arc;

use axum::Router;
use axum::routing::{get, patch, post};
use serde::de::DeserializeOwned;

use crate::refusal::Refusal;
use crate::tenant::Tenant;

const RESOLVE: &str = "/appliance-mfa/api/resolve-transaction";
const ACCOUNTS: &str = "/appliance-mfa/api/device-accounts";

pub(crate) fn routes() -> Router<Arc<Tenant>> {
    Router::new()
        .route("/appliance-mfa/api/enroll", post(enroll::enroll))
        .route("/rich-consents/{id}", get(transactions::consent))
        .route(RESOLVE, post(transactions::resolve))
        .route(&format!("{ACCOUNTS}/{{id}}"), patch(accounts::update).delete(accounts::remove))
}

fn body<T: DeserializeOwned>(bytes: &[u8]) -> Result<T, Refusal> {
    serde_json::from_slice(bytes).map_err(invalid_body)
}

fn invalid_body(problem: impl ToString) -> Refusal {
    Refusal::guardian(400, "invalid_body", problem.to_string())
}

fn invalid_token(problem: impl ToString) -> Refusal {
    Refusal::guardian(401, "invalid_token", problem.to_string())
}
