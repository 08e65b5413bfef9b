//! The MFA API, for push alone.

use axum::Json;
use axum::extract::State;
use axum::http::HeaderMap;
use serde_json::{Value, json};

use super::authorize;
use super::client_auth::authenticate;
use super::parameters::Parameters;
use crate::delivery;
use crate::gate::credentials;
use crate::records::{Ask, Transaction};
use crate::refusal::Refusal;
use crate::signing::same_secret;
use crate::tenant::{Shared, Tenant};

const MFA_TOKEN_LIFETIME: i64 = 600;

/// The password grant never gives tokens here: a right password gets `mfa_required`.
pub(super) fn demand(tenant: &Tenant, request: &Parameters, client: &str) -> Result<Refusal, Refusal> {
    let (name, password) = (request.require("username")?, request.require("password")?);
    let user = tenant
        .options
        .config
        .users
        .iter()
        .find(|user| user.email.as_deref() == Some(name) || user.id.get_ref() == name);
    let user = user.filter(|user| user.password.as_ref().is_some_and(|known| same_secret(password, known)));
    let user = user.ok_or_else(|| Refusal::oauth(403, "invalid_grant", "Wrong username or password"))?;
    let mut ask = Ask::login(client, user.id.get_ref(), request.get("scope").unwrap_or("openid"));
    ask.audience = authorize::api(tenant, request)?.map(|api| api.identifier.clone());
    Ok(Refusal::oauth(403, "mfa_required", "A second factor is required")
        .with("mfa_token", token(tenant, &ask)?))
}

/// An `mfa_token`: a login whose first factor has passed.
pub(crate) fn token(tenant: &Tenant, ask: &Ask) -> Result<String, Refusal> {
    tenant.internal_key.sign(&json!({
        "sub": ask.user_id,
        "azp": ask.client_id,
        "scope": ask.scope,
        "api": ask.audience,
        "exp": tenant.now() + MFA_TOKEN_LIFETIME,
    }))
}

pub(super) fn login(tenant: &Tenant, token: &str) -> Result<Ask, Refusal> {
    let claims = tenant.internal_key.verify(token).unwrap_or_default();
    let text = |name: &str| claims[name].as_str();
    let (Some(client), Some(user), Some(scope)) = (text("azp"), text("sub"), text("scope")) else {
        return Err(Refusal::oauth(401, "invalid_grant", "Malformed mfa_token"));
    };
    if claims["exp"].as_i64() <= Some(tenant.now()) {
        return Err(Refusal::oauth(401, "expired_token", "mfa_token is expired"));
    }
    Ok(Ask { audience: text("api").map(Into::into), ..Ask::login(client, user, scope) })
}

pub(super) async fn associate(State(tenant): Shared, request: Parameters) -> Result<Json<Value>, Refusal> {
    let ask = login(&tenant, credentials(&request.headers, "Bearer").unwrap_or_default())?;
    for (name, only) in [("authenticator_types", "oob"), ("oob_channels", "auth0")] {
        if request.require(name)?.parse::<Value>().ok() != Some(json!([only])) {
            return Err(Refusal::invalid(format!("{name} must be [\"{only}\"]: the sandbox has push alone")));
        }
    }
    if tenant.records().devices_of(&ask.user_id).next().is_some() {
        return Err(Refusal::oauth(403, "access_denied", "User is already enrolled."));
    }
    let transaction = Transaction::new(ask, tenant.now());
    let invitation = tenant.invite(&transaction.ask.user_id, Some(transaction.id.clone()));
    let reply = json!({
        "authenticator_type": "oob",
        "oob_channel": "auth0",
        "oob_code": transaction.id,
        "barcode_uri": invitation.uri,
    });
    tenant.records().add(transaction);
    Ok(Json(reply))
}

pub(super) async fn authenticators(
    State(tenant): Shared,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    let ask = login(&tenant, credentials(&headers, "Bearer").unwrap_or_default())?;
    let records = tenant.records();
    let listed = records.devices_of(&ask.user_id).map(|device| {
        let id = format!("push|{}", device.id);
        json!({"id": id, "authenticator_type": "oob", "oob_channel": "auth0", "name": device.name, "active": true})
    });
    Ok(Json(listed.collect()))
}

pub(super) async fn challenge(State(tenant): Shared, request: Parameters) -> Result<Json<Value>, Refusal> {
    let client = authenticate(&tenant, &request, "/mfa/challenge")?;
    let ask = login(&tenant, request.require("mfa_token")?)?;
    if ask.client_id != client.id {
        return Err(Refusal::oauth(401, "invalid_grant", "mfa_token is another client's"));
    }
    if request.get("challenge_type").is_some_and(|kinds| !kinds.split(' ').any(|kind| kind == "oob")) {
        return Err(Refusal::oauth(401, "unsupported_challenge_type", "challenge_type must include oob"));
    }
    let devices: Vec<_> =
        tenant.records().devices_of(&ask.user_id).map(|device| format!("push|{}", device.id)).collect();
    if devices.is_empty() {
        return Err(Refusal::oauth(401, "association_required", "The user has no device enrolled"));
    }
    if request.get("authenticator_id").is_some_and(|id| !devices.iter().any(|known| known == id)) {
        return Err(Refusal::invalid("authenticator_id names none of the user's devices"));
    }
    Ok(Json(json!({"challenge_type": "oob", "oob_code": delivery::send(&tenant, ask)?})))
}
