//! What a back-channel request may ask for, and how often.

use std::sync::Arc;

use serde_json::Value;

use crate::config::Api;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::{Ask, Stage};
use crate::tenant::{OTHER_URL, Tenant, delivery, details};

const LONGEST_EXPIRY: i64 = 300;
const PER_USER: usize = 5;
const PER_TENANT: usize = 500;
const PENDING_LIMIT: usize = 5000;

/// Checks every parameter but the client and the user.
pub(crate) fn read(
    tenant: &Tenant,
    request: &Parameters,
    client_id: &str,
    user_id: &str,
) -> Result<Ask, Refusal> {
    let mut ask = Ask::login(client_id, user_id, request.require("scope")?);
    if !ask.has_scope("openid") {
        return Err(Refusal::invalid("scope must include openid"));
    }
    let message = request.require("binding_message")?;
    if message.chars().count() > 64 {
        return Err(Refusal::invalid(
            "binding_message must have at most 64 characters",
        ));
    }
    if !message
        .chars()
        .all(|c| c.is_ascii_alphanumeric() || "+-_.,:# ".contains(c))
    {
        return Err(Refusal::invalid(
            "binding_message may hold only letters, digits, spaces and +-_.,:#",
        ));
    }
    if let Some(expiry) = request.get("requested_expiry") {
        let seconds = expiry
            .parse()
            .ok()
            .filter(|seconds| (1..=LONGEST_EXPIRY).contains(seconds));
        ask.lifetime = seconds.ok_or_else(|| {
            Refusal::invalid("requested_expiry must be a whole number from 1 to 300")
        })?;
    }
    let api = api(tenant, request)?;
    ask.binding_message = Some(message.into());
    ask.audience = api.map(|api| api.identifier.clone());
    ask.authorization_details = request
        .get("authorization_details")
        .map(|text| details::read(text, api))
        .transpose()?;
    Ok(ask)
}

/// Applies the rate limits, and pushes.
pub(crate) fn start(tenant: &Arc<Tenant>, ask: Ask) -> Result<String, Refusal> {
    if tenant.options.rate_limits {
        count(tenant, &ask.user_id)?;
    }
    delivery::send(tenant, ask)
}

pub(crate) fn api<'a>(
    tenant: &'a Tenant,
    request: &Parameters,
) -> Result<Option<&'a Api>, Refusal> {
    let config = &tenant.options.config;
    let (name, identifier) = match (request.get("audience"), request.get("resource")) {
        (Some(audience), _) => ("audience", audience),
        (None, Some(resource)) if config.resource_stands_in => ("resource", resource),
        _ => return Ok(None),
    };
    let api = config.apis.iter().find(|api| api.identifier == identifier);
    api.map(Some)
        .ok_or_else(|| Refusal::invalid(format!("{name} names no registered API: {identifier}")))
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
    let user_id = hint["sub"]
        .as_str()
        .filter(|id| (1..=300).contains(&id.len()));
    user_id
        .map(Into::into)
        .ok_or_else(|| Refusal::invalid("login_hint must have a sub of at most 300 bytes"))
}

fn count(tenant: &Tenant, user_id: &str) -> Result<(), Refusal> {
    let mut records = tenant.records();
    let now = tenant.now();
    let refuse = |limit: &str, until: i64| {
        let refusal = Refusal::oauth(
            429,
            "too_many_requests",
            format!("Rate limit exceeded: {limit}"),
        );
        Err(refusal.retry_after(Some((until - now).max(1).unsigned_abs())))
    };
    let theirs: Vec<i64> = records
        .recent
        .iter()
        .filter(|(_, user)| user == user_id)
        .map(|(time, _)| *time)
        .collect();
    if theirs.len() >= PER_USER {
        return refuse("5 requests a minute for one user", theirs[0] + 60);
    }
    if records.recent.len() >= PER_TENANT {
        return refuse(
            "500 requests a minute for the tenant",
            records.recent[0].0 + 60,
        );
    }
    let pending = || {
        records
            .transactions()
            .filter(|transaction| transaction.stage(now) == Stage::Pending)
    };
    if pending().count() >= PENDING_LIMIT {
        return refuse(
            "5000 pending requests for the tenant",
            pending().map(|it| it.expires_at).min().unwrap_or(now),
        );
    }
    records.recent.push_back((now, user_id.into()));
    Ok(())
}
