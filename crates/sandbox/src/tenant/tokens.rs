//! ID, access and refresh tokens.

use std::sync::Arc;

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::crypto::random::random_id;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::{Ask, Stage};
use crate::tenant::Tenant;

pub(crate) const CIBA: &str = "urn:openid:params:grant-type:ciba";
pub(crate) const MFA_OOB: &str = "http://auth0.com/oauth/grant-type/mfa-oob";
pub(crate) const PASSWORD_REALM: &str = "http://auth0.com/oauth/grant-type/password-realm";

const ACCESS_LIFETIME: i64 = 86_400;
const ID_LIFETIME: i64 = 36_000;

#[derive(Serialize)]
pub(crate) struct Tokens {
    access_token: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    id_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<String>,
    token_type: &'static str,
    expires_in: i64,
    scope: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    authorization_details: Option<Box<RawValue>>,
    #[serde(skip)]
    claims: (String, String),
}

#[derive(Serialize)]
struct AccessClaims<'a> {
    iss: String,
    sub: &'a str,
    aud: Vec<String>,
    iat: i64,
    exp: i64,
    jti: String,
    azp: &'a str,
    scope: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    authorization_details: &'a Option<Box<RawValue>>,
}

/// Gives an approved request's tokens, once.
pub(crate) async fn redeem(tenant: &Tenant, id: &str) -> Result<Tokens, Refusal> {
    let ask = tenant
        .records()
        .by_id(id)
        .filter(|it| it.stage(tenant.now()) == Stage::Approved)
        .map(|transaction| {
            transaction.stage = Stage::Redeemed;
            transaction.ask.clone()
        });
    let ask = ask.ok_or_else(|| {
        Refusal::oauth(
            400,
            "invalid_grant",
            "The request is not approved, or was redeemed",
        )
    })?;
    let mut tokens = issue(tenant, &ask).await?;
    let mut records = tenant.records();
    if ask.has_scope("offline_access") {
        records.add_refresh_token(tokens.refresh_token.insert(random_id("")).clone(), ask);
    }
    if let Some(transaction) = records.by_id(id) {
        transaction.claims = Some(std::mem::take(&mut tokens.claims));
    }
    Ok(tokens)
}

pub(crate) async fn issue(tenant: &Tenant, ask: &Ask) -> Result<Tokens, Refusal> {
    let key = tenant.token_key().await?;
    let now = tenant.now();
    let access = AccessClaims {
        iss: tenant.issuer(),
        sub: &ask.user_id,
        aud: ask
            .audience
            .iter()
            .cloned()
            .chain([format!("{}/userinfo", tenant.url)])
            .collect(),
        iat: now,
        exp: now + ACCESS_LIFETIME,
        jti: random_id(""),
        azp: &ask.client_id,
        scope: &ask.scope,
        authorization_details: &ask.authorization_details,
    };
    let mut id = profile(tenant, ask);
    id["iss"] = tenant.issuer().into();
    id["aud"] = ask.client_id.as_str().into();
    id["iat"] = now.into();
    id["exp"] = (now + ID_LIFETIME).into();
    Ok(Tokens {
        access_token: key.sign(&access)?,
        id_token: ask.has_scope("openid").then(|| key.sign(&id)).transpose()?,
        refresh_token: None,
        token_type: "Bearer",
        expires_in: ACCESS_LIFETIME,
        scope: ask.scope.clone(),
        authorization_details: ask.authorization_details.clone(),
        claims: (
            format!("{id:#}"),
            serde_json::to_string_pretty(&access).map_err(Refusal::internal)?,
        ),
    })
}

pub(crate) fn profile(tenant: &Tenant, ask: &Ask) -> Value {
    let mut claims = json!({"sub": ask.user_id});
    let Some(user) = tenant.options.config.user(&ask.user_id) else {
        return claims;
    };
    if let Some(name) = user.name.as_deref().filter(|_| ask.has_scope("profile")) {
        claims["name"] = name.into();
    }
    if let Some(email) = user.email.as_deref().filter(|_| ask.has_scope("email")) {
        claims["email"] = email.into();
        claims["email_verified"] = true.into();
    }
    claims
}

pub(crate) fn refreshed(
    tenant: &Tenant,
    request: &Parameters,
    client: &str,
) -> Result<Arc<Ask>, Refusal> {
    let ask = tenant
        .records()
        .by_refresh_token(request.require("refresh_token")?)
        .filter(|ask| ask.client_id == client);
    let ask = ask.ok_or_else(|| {
        Refusal::oauth(
            403,
            "invalid_grant",
            "refresh_token is unknown, or another client's",
        )
    })?;
    match request.get("scope") {
        None => Ok(ask),
        Some(scope) if scope.split_whitespace().all(|name| ask.has_scope(name)) => {
            Ok(Arc::new(Ask {
                scope: scope.into(),
                ..(*ask).clone()
            }))
        }
        Some(_) => Err(Refusal::oauth(
            400,
            "invalid_scope",
            "scope asks for more than was granted",
        )),
    }
}
