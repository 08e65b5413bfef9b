//! Issuing tokens, and taking them back in.

use std::sync::Arc;

use serde::Serialize;
use serde_json::value::RawValue;

use crate::http::refusal::Refusal;
use crate::state::refresh_tokens::RefreshToken;
use crate::state::transactions::{Ask, TokenClaims};
use crate::tenant::{Tenant, claims};

pub(crate) const CIBA: &str = "urn:openid:params:grant-type:ciba";
pub(crate) const MFA_OOB: &str = "http://auth0.com/oauth/grant-type/mfa-oob";
pub(crate) const MFA_OTP: &str = "http://auth0.com/oauth/grant-type/mfa-otp";
pub(crate) const MFA_RECOVERY_CODE: &str = "http://auth0.com/oauth/grant-type/mfa-recovery-code";
pub(crate) const PASSWORD_REALM: &str = "http://auth0.com/oauth/grant-type/password-realm";
pub(crate) const DEVICE_CODE: &str = "urn:ietf:params:oauth:grant-type:device_code";
pub(crate) const TOKEN_VAULT: &str =
    "urn:auth0:params:oauth:grant-type:token-exchange:federated-connection-access-token";

#[derive(Serialize)]
pub(crate) struct Tokens {
    access_token: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    id_token: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(super) refresh_token: Option<String>,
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
    for_transaction(tenant, id, ask).await
}

/// Takes the tokens of the requests for which the sandbox stands in for the application.
pub(crate) async fn redeem_due(tenant: &Tenant) {
    let due = std::mem::take(&mut tenant.records().due_tokens);
    for id in due {
        // A test may have taken them first.
        let _ = redeem(tenant, &id).await;
    }
}

/// A login's tokens, whose claims its transaction keeps for the console.
pub(crate) async fn for_transaction(
    tenant: &Tenant,
    id: &str,
    ask: Arc<Ask>,
) -> Result<Tokens, Refusal> {
    let mut tokens = for_login(tenant, ask, None).await?;
    if let Some(transaction) = tenant.records().by_id(id) {
        transaction.claims = Some(std::mem::take(&mut tokens.claims));
    }
    Ok(tokens)
}

/// The tokens of a user who has just logged in, with a refresh token if that was granted.
pub(crate) async fn for_login(
    tenant: &Tenant,
    ask: Arc<Ask>,
    grant: Option<&str>,
) -> Result<Tokens, Refusal> {
    let mut tokens = issue(tenant, &ask, grant).await?;
    if ask.has_scope("offline_access") {
        let client = tenant.options.config.client(&ask.client_id);
        let lifetime = client.and_then(|client| client.refresh_token.lifetime());
        let expires_at = lifetime.map_or(i64::MAX, |seconds| tenant.now() + seconds);
        let token = RefreshToken {
            ask,
            expires_at,
            spent: None,
        };
        tokens.refresh_token = Some(tenant.records().refresh_tokens.add(token, expires_at));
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
