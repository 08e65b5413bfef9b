//! The page that a mailed request links to.

use axum::extract::State;
use axum::response::Response;
use maud::html;

use crate::api::pages::layout::{Failure, page};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::{Shared, email};

pub(super) async fn show(State(tenant): Shared, query: Parameters) -> Result<Response, Failure> {
    let consent = query.require("consent")?;
    let ask = email::open(&tenant, consent)?;
    let content = html! {
        dl {
            @for (name, value) in email::shown(&tenant, &ask) {
                dt.quiet { (name) }
                dd { @if value.contains('\n') { pre { (value) } } @else { (value) } }
            }
        }
        form.pair method="post" action="/bc-verify" {
            input type="hidden" name="consent" value=(consent);
            button name="answer" value="decline" { "Decline" }
            button.primary name="answer" value="accept" { "Accept" }
        }
    };
    Ok(page("Approve this request?", content))
}

pub(super) async fn answer(State(tenant): Shared, form: Parameters) -> Result<Response, Failure> {
    let (is_approved, title) = match form.require("answer")? {
        "accept" => (true, "Accepted"),
        "decline" => (false, "Declined"),
        _ => return Err(Refusal::invalid("answer must be accept or decline").into()),
    };
    email::answer(
        &tenant,
        form.require("consent")?,
        is_approved,
        form.get("reason"),
    )?;
    Ok(page(title, html! { p { "You can close this page." } }))
}
