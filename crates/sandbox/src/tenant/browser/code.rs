//! Authorization codes, and PKCE (RFC 7636).

use url::Url;

use crate::crypto::secrets::{same_secret, sha256};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::logins::Login;
use crate::state::transactions::Ask;
use crate::tenant::Tenant;

const LIFETIME: i64 = 60;

pub(super) fn make(tenant: &Tenant, login: Login) -> String {
    tenant
        .records()
        .authorization_codes
        .add(login, tenant.now() + LIFETIME)
}

/// A code is spent by any try.
pub(crate) fn exchange(
    tenant: &Tenant,
    request: &Parameters,
    client_id: &str,
) -> Result<Ask, Refusal> {
    let (code, redirect_uri) = (request.require("code")?, request.require("redirect_uri")?);
    let refuse = |description| Refusal::oauth(403, "invalid_grant", description);
    let login = tenant
        .records()
        .authorization_codes
        .take(code, tenant.now());
    let login = login
        .filter(|login| login.ask.client_id == client_id)
        .ok_or_else(|| {
            refuse("Invalid authorization code")
                .because("it is unknown, spent, expired or another client's")
        })?;
    if Url::parse(redirect_uri).ok() != Some(login.callback.url) {
        return Err(refuse(
            "redirect_uri is not the one that was sent to /authorize",
        ));
    }
    let is_verified = match (&login.code_challenge, request.get("code_verifier")) {
        (None, None) => true,
        (Some(challenge), Some(verifier)) => {
            (43..=128).contains(&verifier.len()) && same_secret(&sha256(verifier), challenge)
        }
        _ => false,
    };
    if !is_verified {
        return Err(refuse("Failed to verify code verifier"));
    }
    Ok(login.ask)
}
