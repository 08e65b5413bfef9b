//! ID, access and refresh tokens, and `/userinfo`.

use axum::Json;
use axum::extract::State;
use axum::http::HeaderMap;
use jsonwebtoken::Algorithm;
use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Value, json};

use crate::gate::credentials;
use crate::records::{Ask, Stage};
use crate::refusal::Refusal;
use crate::signing::{random_id, verify};
use crate::tenant::{Shared, Tenant};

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
    let ask = tenant.records().by_id(id).filter(|it| it.stage(tenant.now()) == Stage::Approved).map(
        |transaction| {
            transaction.stage = Stage::Redeemed;
            transaction.ask.clone()
        },
    );
    let ask = ask.ok_or_else(|| {
        Refusal::oauth(400, "invalid_grant", "The request is not approved, or was redeemed")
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

pub(super) async fn issue(tenant: &Tenant, ask: &Ask) -> Result<Tokens, Refusal> {
    let key = tenant.token_key().await?;
    let now = tenant.now();
    let access = AccessClaims {
        iss: tenant.issuer(),
        sub: &ask.user_id,
        aud: ask.audience.iter().cloned().chain([format!("{}/userinfo", tenant.url)]).collect(),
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
        claims: (format!("{id:#}"), serde_json::to_string_pretty(&access).map_err(Refusal::internal)?),
    })
}

pub(super) async fn userinfo(State(tenant): Shared, headers: HeaderMap) -> Result<Json<Value>, Refusal> {
    let key = &tenant.token_key().await?.public;
    let claims = credentials(&headers, "Bearer").and_then(|token| verify(token, key, Algorithm::RS256).ok());
    let claims = claims.filter(|claims| claims["exp"].as_i64() > Some(tenant.now())).unwrap_or_default();
    let text = |name: &str| claims[name].as_str().unwrap_or_default();
    let ask = Ask::login(text("azp"), text("sub"), text("scope"));
    if !ask.has_scope("openid") {
        return Err(Refusal::oauth(
            401,
            "invalid_token",
            "Authorization must hold a current access token for openid",
        ));
    }
    Ok(Json(profile(&tenant, &ask)))
}

fn profile(tenant: &Tenant, ask: &Ask) -> Value {
    let mut claims = json!({"sub": ask.user_id});
    let Some(user) = tenant.options.config.user(&ask.user_id) else { return claims };
    if let Some(name) = user.name.as_deref().filter(|_| ask.has_scope("profile")) {
        claims["name"] = name.into();
    }
    if let Some(email) = user.email.as_deref().filter(|_| ask.has_scope("email")) {
        claims["email"] = email.into();
        claims["email_verified"] = true.into();
    }
    claims
}
