use axum::extract::State;
use axum::http::StatusCode;
use axum::response::Response;

use crate::api::pages::cookie;
use crate::api::pages::layout::{self, Failure, is_accepted};
use crate::api::pages::steps::show;
use crate::http::parameters::Parameters;
use crate::tenant::Shared;
use crate::tenant::browser::login;

pub(super) async fn authorize(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Response, Failure> {
    show(
        &tenant,
        login::begin(&tenant, &request, cookie::read(&tenant, &request.headers)).await?,
    )
}

pub(super) async fn pick(State(tenant): Shared, form: Parameters) -> Result<Response, Failure> {
    show(
        &tenant,
        login::pick(&tenant, form.require("login")?, form.require("user_id")?).await?,
    )
}

pub(super) async fn consent(State(tenant): Shared, form: Parameters) -> Result<Response, Failure> {
    show(
        &tenant,
        login::consent(&tenant, form.require("login")?, is_accepted(&form)?).await?,
    )
}

pub(super) async fn wait(State(tenant): Shared, query: Parameters) -> Result<Response, Failure> {
    show(
        &tenant,
        login::resume(&tenant, query.require("login")?).await?,
    )
}

pub(super) async fn status(
    State(tenant): Shared,
    query: Parameters,
) -> Result<StatusCode, Failure> {
    Ok(layout::status(login::is_waiting(
        &tenant,
        query.require("login")?,
    )))
}
