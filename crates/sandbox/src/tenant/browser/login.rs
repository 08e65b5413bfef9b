//! A login's steps: pick a user, pass a push if one was asked for, and go back with a code.

use std::sync::Arc;

use url::Url;

use crate::crypto::random::random_id;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::logins::{Callback, Login, SecondFactor, Session};
use crate::state::transactions::Stage;
use crate::state::user::Origin;
use crate::tenant::browser::{code, request};
use crate::tenant::{Tenant, apis, delivery, enrollment, limits, simulation, users};

const LOGIN_LIFETIME: i64 = 3600;
const SESSION_LIFETIME: i64 = 3 * 86_400;

/// What the browser does next.
pub(crate) enum Step {
    Pick {
        login: String,
        client_id: String,
    },
    /// It goes to the page that waits.
    Pushed {
        login: String,
    },
    /// With a link, for a device to enroll. Otherwise, for an answer.
    Wait {
        link: Option<String>,
    },
    /// It goes back to the application, with a new session's cookie if there is one.
    Succeeded {
        url: Url,
        cookie: Option<String>,
    },
    Failed {
        url: Url,
        refusal: Refusal,
    },
}

/// `cookie` names the browser's session, if it has one.
pub(crate) async fn begin(
    tenant: &Arc<Tenant>,
    request: &Parameters,
    cookie: &str,
) -> Result<Step, Refusal> {
    let (client, callback) = request::callback(tenant, request)?;
    let step = match request::login(tenant, client, request, callback.clone()) {
        Ok(login) => start(tenant, request, login, cookie).await,
        Err(refusal) => Err(refusal),
    };
    Ok(step.unwrap_or_else(|refusal| failed(&callback, refusal)))
}

/// `name` is a user's id or address.
pub(crate) async fn pick(tenant: &Arc<Tenant>, id: &str, name: &str) -> Result<Step, Refusal> {
    tenant
        .records()
        .logins
        .get(id, tenant.now())
        .ok_or_else(is_over)?;
    let user_id = find_user(tenant, name.trim())?;
    let mut login = tenant
        .records()
        .logins
        .take(id, tenant.now())
        .ok_or_else(is_over)?;
    login.ask.user_id = user_id;
    let callback = login.callback.clone();
    let step = go_on(tenant, login, None).await;
    Ok(step.unwrap_or_else(|refusal| failed(&callback, refusal)))
}

/// Looks whether the push has been answered.
pub(crate) fn resume(tenant: &Tenant, id: &str) -> Result<Step, Refusal> {
    let (mut records, now) = (tenant.records(), tenant.now());
    let login = records.logins.get(id, now).ok_or_else(is_over)?.clone();
    let SecondFactor::Awaited { id: push, link } = login.second_factor.clone() else {
        return Err(is_over());
    };
    let stage = records
        .by_id(&push)
        .map(|transaction| transaction.stage(now));
    if stage == Some(Stage::Pending) {
        return Ok(Step::Wait { link });
    }
    records.logins.take(id, now);
    let is_approved = records.redeem(&push, now).is_some();
    drop(records);
    if is_approved {
        return Ok(finish(tenant, login, None));
    }
    let refusal = Refusal::oauth(
        403,
        "access_denied",
        "The push was rejected, or has expired",
    );
    Ok(failed(&login.callback, refusal))
}

async fn start(
    tenant: &Arc<Tenant>,
    request: &Parameters,
    mut login: Login,
    cookie: &str,
) -> Result<Step, Refusal> {
    let now = tenant.now();
    let session = tenant.records().sessions.get(cookie, now).cloned();
    let session = match session {
        Some(session) if request::accepts(request, &session, now)? => Some(session),
        _ => None,
    };
    let needs_a_person = session.is_none() || login.second_factor != SecondFactor::None;
    if needs_a_person && request::has_word(request, "prompt", "none") {
        return Err(Refusal::oauth(401, "login_required", "Login required"));
    }
    let Some(session) = session else {
        return Ok(Step::Pick {
            client_id: login.ask.client_id.clone(),
            login: tenant.records().logins.add(login, now + LOGIN_LIFETIME),
        });
    };
    login.ask.user_id.clone_from(&session.user_id);
    go_on(tenant, login, Some(session)).await
}

async fn go_on(
    tenant: &Arc<Tenant>,
    mut login: Login,
    session: Option<Session>,
) -> Result<Step, Refusal> {
    apis::narrow_scope(tenant, &mut login.ask);
    if login.second_factor == SecondFactor::None {
        return Ok(finish(tenant, login, session));
    }
    login.ask = login.ask.with_second_factor();
    let user_id = &login.ask.user_id;
    simulation::ensure_device(tenant, user_id).await;
    let (has_device, is_enrolled) = match tenant.records().users.get(user_id) {
        Some(user) => (
            user.confirmed_devices().next().is_some(),
            user.is_enrolled(),
        ),
        None => (false, false),
    };
    login.second_factor = if has_device {
        limits::count_challenge(tenant, user_id)?;
        let id = delivery::send(tenant, login.ask.clone())?;
        SecondFactor::Awaited { id, link: None }
    } else if is_enrolled {
        let description =
            "The user has only one-time codes, and the sandbox's page takes only a push";
        return Err(Refusal::oauth(403, "access_denied", description));
    } else {
        let (id, link) = enrollment::invite_for_login(tenant, login.ask.clone());
        SecondFactor::Awaited {
            id,
            link: Some(link),
        }
    };
    let login = tenant
        .records()
        .logins
        .add(login, tenant.now() + LOGIN_LIFETIME);
    Ok(Step::Pushed { login })
}

/// A session starts only here, so that a rejected push leaves none.
fn finish(tenant: &Tenant, mut login: Login, session: Option<Session>) -> Step {
    let (now, is_new) = (tenant.now(), session.is_none());
    let session = session.unwrap_or_else(|| Session {
        user_id: login.ask.user_id.clone(),
        sid: random_id(""),
        auth_time: now,
    });
    let claims = &mut login.ask.login_claims;
    claims.insert("sid".into(), session.sid.as_str().into());
    claims.insert("auth_time".into(), session.auth_time.into());
    let cookie = is_new.then(|| {
        tenant
            .records()
            .sessions
            .add(session, now + SESSION_LIFETIME)
    });
    let callback = login.callback.clone();
    let url = callback.with(&[("code", &code::make(tenant, login))]);
    Step::Succeeded { url, cookie }
}

/// A tenant that lists no users takes any name, and has that user from then on.
fn find_user(tenant: &Tenant, name: &str) -> Result<String, Refusal> {
    let (users, address) = (&mut tenant.records().users, name.to_lowercase());
    if let Some(user) = users.get(name).or(users.by_email(&address).next()) {
        return Ok(user.profile.user_id.clone());
    }
    if !users::is_played(tenant, users, name) {
        users::check_known(tenant, users, name)?;
    }
    users.change_or_add(name, tenant.now(), |user| user.origin = Origin::Api)?;
    Ok(name.into())
}

fn failed(callback: &Callback, refusal: Refusal) -> Step {
    let url = callback.with(&[
        ("error", refusal.code),
        ("error_description", &refusal.description),
    ]);
    Step::Failed { url, refusal }
}

fn is_over() -> Refusal {
    Refusal::oauth(
        410,
        "invalid_request",
        "This login is over. Start again from the application.",
    )
}
