//! The page of a Management API ticket.

use axum::Extension;
use axum::extract::State;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use maud::html;

use crate::api::pages::layout::{self, Failure, invitation, page};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::http::text::visible;
use crate::tenant::{Shared, tickets};

pub(super) async fn show(State(tenant): Shared, query: Parameters) -> Result<Response, Failure> {
    let ticket = query.require("ticket")?;
    if let Some(name) = tickets::enrolled_device(&tenant, ticket) {
        let content =
            html! { p { bdi { (visible(&name)) } " is enrolled. You can close this page." } };
        // To a program, it is a ticket that can't be used.
        let spent = Refusal::oauth(
            404,
            "not_found",
            "This ticket is used: its device has enrolled",
        );
        return Ok((spent.status, Extension(spent), page("Enrolled", content)).into_response());
    }
    let link = tickets::open(&tenant, ticket)?;
    let status = format!("/mfa/enrollment/status?ticket={ticket}");
    Ok(page("Enroll a device", invitation(&link, &status)?))
}

pub(super) async fn status(
    State(tenant): Shared,
    query: Parameters,
) -> Result<StatusCode, Failure> {
    Ok(layout::status(tickets::is_waiting(
        &tenant,
        query.require("ticket")?,
    )))
}
