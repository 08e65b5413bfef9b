use axum::extract::State;
use axum::response::{IntoResponse, Redirect, Response};
use maud::html;

use crate::api::pages::cookie;
use crate::api::pages::layout::{Failure, page};
use crate::http::parameters::Parameters;
use crate::tenant::browser::logout::{Route, log_out};
use crate::tenant::{Shared, Tenant};

pub(super) async fn auth0(State(tenant): Shared, request: Parameters) -> Result<Response, Failure> {
    leave(&tenant, &request, Route::Auth0).await
}

pub(super) async fn openid(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Response, Failure> {
    leave(&tenant, &request, Route::OpenId).await
}

async fn leave(tenant: &Tenant, request: &Parameters, route: Route) -> Result<Response, Failure> {
    let session = cookie::read(tenant, &request.headers);
    let response = match log_out(tenant, request, route, session).await? {
        Some(url) => Redirect::to(url.as_str()).into_response(),
        None => page("Logged out", html! { p { "You can close this page." } }),
    };
    Ok((cookie::set(tenant, ""), response).into_response())
}
