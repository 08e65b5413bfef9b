//! Issuing tokens, and taking them back in.

use std::sync::Arc;

use serde::Serialize;
use serde_json::value::RawValue;

use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::{Ask, TokenClaims};
use crate::tenant::{Tenant, claims};

pub(crate) const CIBA: &str = "urn:openid:params:grant-type:ciba";
pub(crate) const MFA_OOB: &str = "http://auth0.com/oauth/grant-type/mfa-oob";
pub(crate) const MFA_OTP: &str = "http://auth0.com/oauth/grant-type/mfa-otp";
pub(crate) const MFA_RECOVERY_CODE: &str = "http://auth0.com/oauth/grant-type/mfa-recovery-code";
pub(crate) const PASSWORD_REALM: &str = "http://auth0.com/oauth/grant-type/password-realm";

#[derive(Serialize)]
pub(crate) struct Tokens {
    access_token: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    id_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    refresh_token: Option<String>,
    token_type: &'static str,
    expires_in: i64,
    #[serde(skip_serializing_if = "String::is_empty")]
    scope: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    authorization_details: Option<Box<RawValue>>,
    /// The next one, after a login by recovery code.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) recovery_code: Option<String>,
    #[serde(skip)]
    claims: TokenClaims,
}

/// Gives an approved request's tokens, once.
pub(crate) async fn redeem(tenant: &Tenant, id: &str) -> Result<Tokens, Refusal> {
    let ask = tenant.records().redeem(id, tenant.now()).ok_or_else(|| {
        Refusal::oauth(
            400,
            "invalid_grant",
            "The request is not approved, or was redeemed",
        )
    })?;
    let mut tokens = for_login(tenant, ask).await?;
    if let Some(transaction) = tenant.records().by_id(id) {
        transaction.claims = std::mem::take(&mut tokens.claims);
    }
    Ok(tokens)
}

/// The tokens of a user who has just logged in, with a refresh token if that was granted.
pub(crate) async fn for_login(tenant: &Tenant, ask: Arc<Ask>) -> Result<Tokens, Refusal> {
    let mut tokens = issue(tenant, &ask, None).await?;
    if ask.has_scope("offline_access") {
        tokens.refresh_token = Some(tenant.records().refresh_tokens.add(ask, i64::MAX));
    }
    Ok(tokens)
}

/// `grant` is the access token's `gty`.
pub(crate) async fn issue(
    tenant: &Tenant,
    ask: &Ask,
    grant: Option<&str>,
) -> Result<Tokens, Refusal> {
    let key = tenant.token_key().await?;
    let expires_in = claims::access_lifetime(tenant, ask);
    let mut shown = TokenClaims::default();
    let access_token = if ask.audience.is_none() && tenant.is_strict() {
        tenant
            .records()
            .opaque_tokens
            .add(ask.clone(), tenant.now() + expires_in)
    } else {
        let access = claims::access(tenant, ask, grant);
        shown.access = serde_json::to_string_pretty(&access).ok();
        key.sign(access.kind, &access)?
    };
    let id = ask.has_scope("openid").then(|| claims::id(tenant, ask));
    shown.id = id.as_ref().map(|id| format!("{id:#}"));
    Ok(Tokens {
        access_token,
        id_token: id.map(|id| key.sign("JWT", &id)).transpose()?,
        refresh_token: None,
        token_type: "Bearer",
        expires_in,
        scope: ask.scope.clone(),
        authorization_details: ask.authorization_details.clone(),
        recovery_code: None,
        claims: shown,
    })
}

pub(crate) async fn refresh(
    tenant: &Tenant,
    request: &Parameters,
    client: &str,
) -> Result<Tokens, Refusal> {
    let token = request.require("refresh_token")?;
    let ask = tenant
        .records()
        .refresh_tokens
        .get(token, tenant.now())
        .cloned();
    let ask = ask.filter(|ask| ask.client_id == client).ok_or_else(|| {
        Refusal::oauth(403, "invalid_grant", "Unknown or invalid refresh token.")
            .because("it is unknown, revoked or another client's")
    })?;
    let mut ask = Arc::unwrap_or_clone(ask);
    // It belongs to the browser's request alone.
    ask.login_claims.remove("nonce");
    if let Some(scope) = request.get("scope") {
        if !scope.split_whitespace().all(|name| ask.has_scope(name)) {
            return Err(Refusal::oauth(
                400,
                "invalid_scope",
                "scope asks for more than was granted",
            ));
        }
        ask.scope = scope.into();
    }
    issue(tenant, &ask, Some("refresh_token")).await
}

/// A token that is unknown or another client's is left alone, and is no error (RFC 7009).
pub(crate) fn revoke(tenant: &Tenant, token: &str, client: &str) {
    let (tokens, now) = (&mut tenant.records().refresh_tokens, tenant.now());
    if tokens
        .get(token, now)
        .is_some_and(|ask| ask.client_id == client)
    {
        tokens.take(token, now);
    }
}

/// Whose a current access token is, and its scope. It may be opaque.
pub(crate) fn holder(tenant: &Tenant, token: &str) -> Option<Ask> {
    if let Some(ask) = tenant.records().opaque_tokens.get(token, tenant.now()) {
        return Some(ask.clone());
    }
    let claims = tenant.access_claims(token)?;
    let client = claims["azp"].as_str().or(claims["client_id"].as_str())?;
    let api = claims["aud"].get(0).unwrap_or(&claims["aud"]);
    Some(Ask {
        audience: api.as_str().map(Into::into),
        ..Ask::login(client, claims["sub"].as_str()?, claims["scope"].as_str()?)
    })
}
