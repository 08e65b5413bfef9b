//! The page of a Management API ticket.

use axum::extract::State;
use axum::response::Response;

use crate::api::pages::layout::{Failure, invitation, page};
use crate::http::parameters::Parameters;
use crate::tenant::{Shared, tickets};

pub(super) async fn show(State(tenant): Shared, query: Parameters) -> Result<Response, Failure> {
    let link = tickets::open(&tenant, query.require("ticket")?)?;
    Ok(page("Enroll a device", invitation(&link)?))
}
