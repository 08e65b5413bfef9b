//! Where a person types the code of a device flow.

use axum::Extension;
use axum::extract::State;
use axum::response::{IntoResponse, Response};
use maud::html;

use crate::api::pages::layout::{Failure, is_accepted, page, question};
use crate::api::pages::{cookie, steps};
use crate::http::parameters::Parameters;
use crate::tenant::browser::login;
use crate::tenant::grants::device_code;
use crate::tenant::{Shared, email};

pub(super) async fn show(State(tenant): Shared, query: Parameters) -> Response {
    let typed = query.get("user_code");
    match typed.map(|typed| device_code::find(&tenant, typed)) {
        None => code_field(None, None),
        Some(Err(refusal)) => {
            let page = code_field(typed, Some(&refusal.description));
            (refusal.status, Extension(refusal), page).into_response()
        }
        Some(Ok(waiting)) => {
            let mut rows = vec![("The code that the device shows", waiting.user_code.clone())];
            rows.extend(email::shown(&tenant, &waiting.ask));
            page(
                "Log this device in?",
                question(&rows, "/activate", ("user_code", &waiting.user_code)),
            )
        }
    }
}

pub(super) async fn answer(State(tenant): Shared, form: Parameters) -> Result<Response, Failure> {
    let waiting = device_code::find(&tenant, form.require("user_code")?)?;
    if !is_accepted(&form)? {
        tenant.records().answer(&waiting.id, false, None);
        return Ok(page("Declined", html! { p { "You can close this page." } }));
    }
    let session = cookie::read(&tenant, &form.headers);
    steps::show(
        &tenant,
        login::begin_for_device(&tenant, waiting, session).await?,
    )
}

fn code_field(typed: Option<&str>, problem: Option<&str>) -> Response {
    let form = html! {
        form action="/activate" {
            label { "The code that the device shows" input name="user_code" value=[typed] autocomplete="off" required; }
            p.problem role="alert" { (problem.unwrap_or_default()) }
            button.primary { "Continue" }
        }
    };
    page("Activate a device", form)
}
