//! What a back-channel request may ask for, and how it reaches its user.

use std::sync::Arc;

use serde_json::Value;

use crate::config::PushApp;
use crate::config::client::Client;
use crate::config::client::NotificationChannel::{Email, GuardianPush};
use crate::config::profile::USER_ID_LIMIT;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;
use crate::tenant::{
    OTHER_URL, Tenant, apis, delivery, details, email, limits, schema, simulation, users,
};

const LONGEST_PUSH: i64 = 300;
const LONGEST_EMAIL: i64 = 259_200;

/// Checks every parameter but the client and the user.
pub(crate) fn read(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
    user_id: &str,
) -> Result<Ask, Refusal> {
    let mut ask = Ask::login(
        &client.id,
        user_id,
        request.get("scope").unwrap_or_default(),
    );
    if !ask.has_scope("openid") {
        return Err(Refusal::invalid("openid scope must be requested"));
    }
    ask.binding_message = Some(binding_message(request)?.into());
    if let Some(expiry) = request.get("requested_expiry") {
        ask.lifetime = lifetime(client, expiry)?;
    }
    let api = apis::for_user(tenant, client, request)?;
    if api.is_some_and(|api| api.consent_policy.is_some()) {
        return Err(Refusal::invalid(
            "audience names an API whose consent_policy can't be used with CIBA",
        ));
    }
    ask.audience = api.map(|api| api.identifier.clone());
    ask.authorization_details = request
        .get("authorization_details")
        .map(|text| details::read(tenant, client, api, text))
        .transpose()?;
    apis::narrow_scope(tenant, &mut ask);
    Ok(ask)
}

/// Applies the rate limits, sends the request by the first channel that can take it, and gives its id.
pub(crate) async fn start(
    tenant: &Arc<Tenant>,
    client: &Client,
    ask: Ask,
) -> Result<String, Refusal> {
    let may_push = client.has_channel(GuardianPush) && ask.lifetime <= LONGEST_PUSH;
    if may_push {
        simulation::ensure_device(tenant, &ask.user_id).await;
    }
    limits::count_request(tenant, &ask.user_id)?;

    let has_device = tenant
        .records()
        .users
        .devices_of(&ask.user_id)
        .next()
        .is_some();
    let id = if may_push && has_device {
        if tenant.options.config.push_app == PushApp::Guardian {
            schema::check_for_guardian_app(&ask)?;
        }
        delivery::send(tenant, ask)?
    } else if client.has_channel(Email)
        && let Some(address) = email::address(tenant, &ask.user_id)
    {
        email::send(tenant, ask, address)?
    } else {
        users::check_known(tenant, &tenant.records().users, &ask.user_id)?;
        return Err(delivery::no_channel(may_push, client.has_channel(Email)));
    };
    limits::hold_place(tenant, &id);
    Ok(id)
}

pub(crate) fn user(tenant: &Tenant, login_hint: &str) -> Result<String, Refusal> {
    let hint: Value = login_hint
        .parse()
        .map_err(|_| Refusal::invalid("login_hint must be JSON"))?;
    if hint["format"] != "iss_sub" {
        return Err(Refusal::invalid("login_hint must have the format iss_sub"));
    }
    if hint["iss"] != tenant.issuer() {
        return Err(Refusal::invalid(format!(
            "login_hint must have the iss {}. {OTHER_URL}",
            tenant.issuer()
        )));
    }
    match hint["sub"].as_str() {
        None | Some("") => Err(Refusal::invalid("login_hint must have a sub")),
        Some(id) if id.len() > USER_ID_LIMIT => {
            Err(users::unknown().because("the sub of login_hint has more than 300 bytes"))
        }
        Some(id) => Ok(id.into()),
    }
}

fn binding_message(request: &Parameters) -> Result<&str, Refusal> {
    let is_allowed = |c: char| c.is_ascii_alphanumeric() || "+-_.,:# ".contains(c);
    let problem = match request.get("binding_message") {
        None => "is required",
        Some(message) if message.chars().count() > 64 => "must have at most 64 characters",
        Some(message) if !message.chars().all(is_allowed) => {
            "may hold only letters, digits, spaces and +-_.,:#"
        }
        Some(message) => return Ok(message),
    };
    Err(Refusal::invalid(format!("binding_message {problem}")))
}

fn lifetime(client: &Client, requested: &str) -> Result<i64, Refusal> {
    let longest = if client.has_channel(Email) {
        LONGEST_EMAIL
    } else {
        LONGEST_PUSH
    };
    let seconds = requested.parse().unwrap_or(0);
    if (1..=longest).contains(&seconds) {
        return Ok(seconds);
    }
    let mut problem = format!("requested_expiry must be a whole number from 1 to {longest}");
    if (1..=LONGEST_EMAIL).contains(&seconds) {
        problem += ". A longer one goes by email: give the client channels = [\"guardian-push\", \"email\"] \
                    in the sandbox's config";
    }
    Err(Refusal::invalid(problem))
}
