//! The page or the redirect for each step of a login.

use axum::Extension;
use axum::response::{IntoResponse, Redirect, Response};
use maud::{Markup, html};

use crate::api::pages::layout::{Failure, invitation, page, question};
use crate::api::pages::{cookie, response};
use crate::http::text::visible;
use crate::tenant::browser::step::Step;
use crate::tenant::{Tenant, email};

const USERS_LISTED: usize = 20;

pub(super) fn show(tenant: &Tenant, step: Step) -> Result<Response, Failure> {
    let set = |cookie: Option<String>| cookie.map(|value| cookie::set(tenant, &value));
    Ok(match step {
        Step::Pick {
            login,
            client_id,
            hint,
        } => page(
            "Log in",
            picker(tenant, &login, &client_id, hint.as_deref()),
        ),
        Step::Consent { login, ask } => page(
            "Approve this request?",
            question(
                &email::shown(tenant, &ask),
                "/login/consent",
                ("login", &login),
            ),
        ),
        Step::Pushed { login } => {
            Redirect::to(&format!("/login/push?login={login}")).into_response()
        }
        Step::Wait {
            login,
            link: Some(link),
        } => page(
            "Enroll a device",
            invitation(&link, &format!("/login/status?login={login}"))?,
        ),
        Step::Wait { link: None, .. } => {
            let content = html! { p { "A push was sent. This page goes on once it is answered." } };
            ([("refresh", "1")], page("Check your device", content)).into_response()
        }
        Step::Succeeded {
            callback,
            parameters,
            cookie,
        } => (set(cookie), response::send(callback, parameters)).into_response(),
        Step::Failed { callback, refusal } => {
            let parameters = vec![
                ("error", refusal.code.into()),
                ("error_description", refusal.description.clone()),
            ];
            (Extension(refusal), response::send(callback, parameters)).into_response()
        }
        Step::Activated { cookie } => {
            let content = html! { p { "The device is logged in. You can close this page." } };
            (set(cookie), page("Activated", content)).into_response()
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
