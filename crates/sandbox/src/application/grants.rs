//! `POST /oauth/token`.

use std::sync::Arc;

use axum::Json;
use axum::extract::State;

use super::client_auth::authenticate;
use super::mfa;
use super::parameters::Parameters;
use super::tokens::{self, Tokens};
use crate::records::{Ask, Stage, Transaction};
use crate::refusal::Refusal;
use crate::tenant::{Shared, Tenant};

pub(super) const CIBA: &str = "urn:openid:params:grant-type:ciba";
pub(super) const MFA_OOB: &str = "http://auth0.com/oauth/grant-type/mfa-oob";
const PASSWORD_REALM: &str = "http://auth0.com/oauth/grant-type/password-realm";

/// Timers fire a little early, and a client that means to obey the interval should pass.
const POLL_TOLERANCE_MS: i64 = 100;

pub(super) async fn token(State(tenant): Shared, request: Parameters) -> Result<Json<Tokens>, Refusal> {
    let client = &authenticate(&tenant, &request, "/oauth/token")?.id;
    let tokens = match request.require("grant_type")? {
        CIBA => {
            let id = request.require("auth_req_id")?;
            let denied =
                Refusal::oauth(400, "access_denied", "The user rejected the request, or it has expired");
            poll(&tenant, "auth_req_id", id, denied, |ask| {
                ask.client_id == *client && ask.binding_message.is_some()
            })?;
            tokens::redeem(&tenant, id).await
        }
        MFA_OOB => {
            let (login, id) =
                (mfa::login(&tenant, request.require("mfa_token")?)?, request.require("oob_code")?);
            let denied = Refusal::oauth(400, "access_denied", "MFA Authorization rejected.");
            let theirs = |ask: &Ask| ask.client_id == *client && ask.user_id == login.user_id;
            poll(&tenant, "oob_code", id, denied, |ask| theirs(ask) && ask.binding_message.is_none())?;
            tokens::redeem(&tenant, id).await
        }
        "refresh_token" => tokens::issue(&tenant, &*refreshed(&tenant, &request, client)?).await,
        "password" | PASSWORD_REALM => Err(mfa::demand(&tenant, &request, client)?),
        other => Err(Refusal::oauth(
            400,
            "unsupported_grant_type",
            format!("grant_type is not supported: {other}"),
        )),
    };
    tokens.map(Json)
}

/// `Ok` if the request is ready to be redeemed.
fn poll(
    tenant: &Tenant,
    name: &str,
    id: &str,
    denied: Refusal,
    is_theirs: impl Fn(&Ask) -> bool,
) -> Result<(), Refusal> {
    let mut records = tenant.records();
    let invalid =
        || Refusal::oauth(400, "invalid_grant", format!("{name} is unknown, or was already redeemed"));
    let transaction =
        records.by_id(id).filter(|transaction| is_theirs(&transaction.ask)).ok_or_else(invalid)?;
    match transaction.stage(tenant.now()) {
        Stage::Approved => Ok(()),
        Stage::Rejected | Stage::Expired => Err(denied),
        Stage::Redeemed => Err(invalid()),
        Stage::Pending => Err(still_pending(tenant, transaction)),
    }
}

fn still_pending(tenant: &Tenant, transaction: &mut Transaction) -> Refusal {
    let (now, interval) = (tenant.now_ms(), tenant.options.interval);
    let too_soon = 0..i64::from(interval) * 1000 - POLL_TOLERANCE_MS;
    if transaction.polled_at_ms.replace(now).is_some_and(|last| too_soon.contains(&(now - last))) {
        Refusal::oauth(400, "slow_down", format!("Polls must be at least {interval} seconds apart"))
            .retry_after(Some(interval.into()))
            .with("interval", interval)
    } else {
        Refusal::oauth(400, "authorization_pending", "The user has not answered yet")
    }
}

fn refreshed(tenant: &Tenant, request: &Parameters, client: &str) -> Result<Arc<Ask>, Refusal> {
    let ask = tenant
        .records()
        .by_refresh_token(request.require("refresh_token")?)
        .filter(|ask| ask.client_id == client);
    let ask = ask.ok_or_else(|| {
        Refusal::oauth(403, "invalid_grant", "refresh_token is unknown, or another client's")
    })?;
    match request.get("scope") {
        None => Ok(ask),
        Some(scope) if scope.split_whitespace().all(|name| ask.has_scope(name)) => {
            Ok(Arc::new(Ask { scope: scope.into(), ..(*ask).clone() }))
        }
        Some(_) => Err(Refusal::oauth(400, "invalid_scope", "scope asks for more than was granted")),
    }
}
