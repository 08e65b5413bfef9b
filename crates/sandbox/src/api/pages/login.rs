use axum::Extension;
use axum::extract::State;
use axum::response::{IntoResponse, Redirect, Response};
use maud::{Markup, html};

use crate::api::pages::cookie;
use crate::api::pages::layout::{Failure, invitation, page};
use crate::http::parameters::Parameters;
use crate::http::text::visible;
use crate::tenant::browser::login::{self, Step};
use crate::tenant::{Shared, Tenant};

const USERS_LISTED: usize = 20;

pub(super) async fn authorize(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Response, Failure> {
    let step = login::begin(&tenant, &request, cookie::read(&tenant, &request.headers)).await?;
    show(&tenant, step, request.get("login_hint"))
}

pub(super) async fn pick(State(tenant): Shared, form: Parameters) -> Result<Response, Failure> {
    let step = login::pick(&tenant, form.require("login")?, form.require("user_id")?).await?;
    show(&tenant, step, None)
}

pub(super) async fn wait(State(tenant): Shared, query: Parameters) -> Result<Response, Failure> {
    show(
        &tenant,
        login::resume(&tenant, query.require("login")?)?,
        None,
    )
}

fn show(tenant: &Tenant, step: Step, hint: Option<&str>) -> Result<Response, Failure> {
    let reloading = [("refresh", "1")];
    Ok(match step {
        Step::Pick { login, client_id } => page("Log in", picker(tenant, &login, &client_id, hint)),
        Step::Pushed { login } => {
            Redirect::to(&format!("/login/push?login={login}")).into_response()
        }
        Step::Wait { link: Some(link) } => {
            (reloading, page("Enroll a device", invitation(&link)?)).into_response()
        }
        Step::Wait { link: None } => {
            let content = html! { p { "A push was sent. This page goes on once it is answered." } };
            (reloading, page("Check your device", content)).into_response()
        }
        Step::Succeeded { url, cookie } => {
            let cookie = cookie.map(|value| cookie::set(tenant, &value));
            (cookie, Redirect::to(url.as_str())).into_response()
        }
        Step::Failed { url, refusal } => {
            (Extension(refusal), Redirect::to(url.as_str())).into_response()
        }
    })
}

fn picker(tenant: &Tenant, login: &str, client_id: &str, hint: Option<&str>) -> Markup {
    let records = tenant.records();
    let profiles = records
        .users
        .all()
        .take(USERS_LISTED)
        .map(|user| &user.profile);
    html! {
        p { "Who logs in to " strong { (visible(client_id)) } "? No password is asked." }
        form.users method="post" action="/login" {
            input type="hidden" name="login" value=(login);
            @for profile in profiles {
                button name="user_id" value=(profile.user_id) {
                    bdi { (visible(&profile.name())) }
                    @if profile.name() != profile.user_id {
                        " " bdi.quiet { (visible(&profile.user_id)) }
                    }
                }
            }
        }
        form method="post" action="/login" {
            input type="hidden" name="login" value=(login);
            label { "User id or email" input name="user_id" value=[hint] placeholder="auth0|1" required; }
            button.primary { "Continue" }
        }
    }
}
