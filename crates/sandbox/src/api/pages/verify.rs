//! The page that a mailed request links to.

use axum::extract::State;
use axum::response::Response;
use maud::html;

use crate::api::pages::layout::{Failure, is_accepted, page, question};
use crate::http::parameters::Parameters;
use crate::tenant::{Shared, email};

pub(super) async fn show(State(tenant): Shared, query: Parameters) -> Result<Response, Failure> {
    let consent = query.require("consent")?;
    let ask = email::open(&tenant, consent)?;
    let content = question(
        &email::shown(&tenant, &ask),
        "/bc-verify",
        ("consent", consent),
    );
    Ok(page("Approve this request?", content))
}

pub(super) async fn answer(State(tenant): Shared, form: Parameters) -> Result<Response, Failure> {
    let is_approved = is_accepted(&form)?;
    let title = if is_approved { "Accepted" } else { "Declined" };
    email::answer(
        &tenant,
        form.require("consent")?,
        is_approved,
        form.get("reason"),
    )?;
    Ok(page(title, html! { p { "You can close this page." } }))
}
