//! A login's steps: pick a user, and pass a push or a consent if the request needs one.

use std::sync::Arc;

use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::logins::{Destination, Login, Session, Wait};
use crate::state::transactions::{Ask, Stage};
use crate::state::user::Origin;
use crate::tenant::browser::finish::{finish, note_on_page};
use crate::tenant::browser::step::Step;
use crate::tenant::browser::{pushed, request};
use crate::tenant::grants::device_code::Waiting;
use crate::tenant::{Tenant, apis, delivery, enrollment, limits, simulation, users};

const LOGIN_LIFETIME: i64 = 3600;

/// `cookie` names the browser's session, if it has one.
pub(crate) async fn begin(
    tenant: &Arc<Tenant>,
    request: &Parameters,
    cookie: &str,
) -> Result<Step, Refusal> {
    let pushed = pushed::take(tenant, request)?;
    let request = pushed.as_ref().unwrap_or(request);
    let (client, callback) = request::callback(tenant, request)?;
    let step = match request::login(tenant, client, request, callback.clone(), pushed.is_some()) {
        Ok(login) => start(tenant, request, login, cookie).await,
        Err(refusal) => Err(refusal),
    };
    send_back(Destination::Application(callback), step)
}

/// For a person who has confirmed the code of a device flow.
pub(crate) async fn begin_for_device(
    tenant: &Arc<Tenant>,
    waiting: Waiting,
    cookie: &str,
) -> Result<Step, Refusal> {
    let login = Login {
        ask: Ask::clone(&waiting.ask),
        destination: Destination::Device(waiting.id),
        wants_second_factor: false,
        waits_for: Wait::User,
        cookie: String::new(),
    };
    start(tenant, &Parameters::default(), login, cookie).await
}

/// `name` is a user's id or address.
pub(crate) async fn pick(tenant: &Arc<Tenant>, id: &str, name: &str) -> Result<Step, Refusal> {
    let mut login = waiting_for(tenant, id, &Wait::User)?;
    login.ask.user_id = find_user(tenant, name.trim())?;
    let step = send_back(login.destination.clone(), go_on(tenant, login, None).await);
    // Only now, since a second click drops the call that the first one made.
    tenant.records().logins.take(id, tenant.now());
    step
}

/// Takes the answer to the page that showed the details.
pub(crate) async fn consent(tenant: &Tenant, id: &str, is_accepted: bool) -> Result<Step, Refusal> {
    let login = waiting_for(tenant, id, &Wait::Consent)?;
    tenant.records().logins.take(id, tenant.now());
    if is_accepted {
        return send_back(login.destination.clone(), finish(tenant, login, None).await);
    }
    note_on_page(tenant, &login.ask, Stage::Rejected);
    send_back(
        login.destination,
        Err(denied("User did not authorize the request")),
    )
}

/// Whether the login still waits for its device.
pub(crate) fn is_waiting(tenant: &Tenant, id: &str) -> bool {
    let (mut records, now) = (tenant.records(), tenant.now());
    match records
        .logins
        .get(id, now)
        .map(|login| login.waits_for.clone())
    {
        Some(Wait::Device { id, .. }) => records
            .by_id(&id)
            .is_some_and(|it| it.stage(now) == Stage::Pending),
        _ => false,
    }
}

/// Looks whether the push has been answered.
pub(crate) async fn resume(tenant: &Arc<Tenant>, id: &str) -> Result<Step, Refusal> {
    let now = tenant.now();
    let login = tenant
        .records()
        .logins
        .get(id, now)
        .cloned()
        .ok_or_else(is_over)?;
    let destination = login.destination.clone();
    let (transaction, link) = match login.waits_for.clone() {
        Wait::Device { id, link } => (id, link),
        Wait::Nothing => {
            return send_back(
                destination,
                Err(login_required().because("its browser has logged out")),
            );
        }
        Wait::User | Wait::Consent => return Err(is_over()),
    };
    if is_waiting(tenant, id) {
        return Ok(Step::Wait {
            login: id.into(),
            link,
        });
    }
    tenant.records().logins.take(id, now).ok_or_else(is_over)?;
    let is_approved = tenant.records().redeem(&transaction, now).is_some();
    let step = if !is_approved {
        Err(denied("The push was rejected, or has expired"))
    } else if link.is_some() && login.ask.authorization_details.is_some() {
        // Enrolling approves no payment, so the new device is asked.
        go_on(tenant, login, None).await
    } else {
        finish(tenant, login, None).await
    };
    send_back(destination, step)
}

async fn start(
    tenant: &Arc<Tenant>,
    request: &Parameters,
    mut login: Login,
    cookie: &str,
) -> Result<Step, Refusal> {
    let now = tenant.now();
    login.cookie = cookie.into();
    let session = tenant.records().sessions.get(cookie, now).cloned();
    let session = match session {
        Some(session) if request::accepts(request, &session, now)? => Some(session),
        _ => None,
    };
    if request::has_word(request, "prompt", "none") {
        if session.is_none() || login.wants_second_factor {
            return Err(login_required());
        }
        if login.ask.authorization_details.is_some() {
            return Err(Refusal::oauth(403, "consent_required", "Consent required"));
        }
    }
    let Some(session) = session else {
        return Ok(Step::Pick {
            client_id: login.ask.client_id.clone(),
            hint: request.get("login_hint").map(Into::into),
            login: keep(tenant, login),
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
    check_membership(tenant, &login.ask)?;
    apis::narrow_scope(tenant, &mut login.ask);
    if !login.wants_second_factor && login.ask.authorization_details.is_none() {
        return finish(tenant, login, session).await;
    }
    let user_id = login.ask.user_id.clone();
    simulation::ensure_device(tenant, &user_id).await;
    let (has_device, is_enrolled) = match tenant.records().users.get(&user_id) {
        Some(user) => (
            user.confirmed_devices().next().is_some(),
            user.is_enrolled(),
        ),
        None => (false, false),
    };
    if !has_device && !login.wants_second_factor {
        login.waits_for = Wait::Consent;
        return Ok(Step::Consent {
            ask: login.ask.clone(),
            login: keep(tenant, login),
        });
    }

    login.ask = login.ask.with_second_factor();
    login.waits_for = if has_device {
        limits::count_challenge(tenant, &user_id)?;
        Wait::Device {
            id: delivery::send(tenant, login.ask.clone())?,
            link: None,
        }
    } else if is_enrolled {
        return Err(denied(
            "The user has only one-time codes, and the sandbox's page takes only a push",
        ));
    } else {
        let enrolling = Ask {
            authorization_details: None,
            ..login.ask.clone()
        };
        let (id, link) = enrollment::invite_for_login(tenant, enrolling);
        Wait::Device {
            id,
            link: Some(link),
        }
    };
    Ok(Step::Pushed {
        login: keep(tenant, login),
    })
}

fn check_membership(tenant: &Tenant, ask: &Ask) -> Result<(), Refusal> {
    let mut all = tenant.options.config.organizations.iter();
    match all.find(|it| {
        ask.organization_claims
            .get("org_id")
            .is_some_and(|id| *id == it.id)
    }) {
        Some(it) if !it.members.contains(&ask.user_id) => Err(denied(&format!(
            "user {} is not part of the {} organization",
            ask.user_id, it.id
        ))),
        _ => Ok(()),
    }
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

fn keep(tenant: &Tenant, login: Login) -> String {
    tenant
        .records()
        .logins
        .add(login, tenant.now() + LOGIN_LIFETIME)
}

fn waiting_for(tenant: &Tenant, id: &str, wait: &Wait) -> Result<Login, Refusal> {
    let login = tenant.records().logins.get(id, tenant.now()).cloned();
    login
        .filter(|login| login.waits_for == *wait)
        .ok_or_else(is_over)
}

/// An application hears of a refusal. In the device flow, only the page can tell it.
fn send_back(destination: Destination, step: Result<Step, Refusal>) -> Result<Step, Refusal> {
    match (step, destination) {
        (Err(refusal), Destination::Application(callback)) => {
            Ok(Step::Failed { callback, refusal })
        }
        (step, _) => step,
    }
}

fn denied(description: &str) -> Refusal {
    Refusal::oauth(403, "access_denied", description)
}

fn login_required() -> Refusal {
    Refusal::oauth(401, "login_required", "Login required")
}

fn is_over() -> Refusal {
    Refusal::oauth(
        410,
        "invalid_request",
        "This login is over. Start again from the application.",
    )
}
