//! Authorization codes, and PKCE (RFC 7636).

use url::Url;

use crate::crypto::secrets::{same_secret, sha256};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::logins::Code;
use crate::tenant::Tenant;
use crate::tenant::tokens::{self, Tokens};

const LIFETIME: i64 = 60;

pub(super) fn make(tenant: &Tenant, code: Code) -> String {
    tenant
        .records()
        .authorization_codes
        .add(code, tenant.now() + LIFETIME)
}

/// A code is spent by any try.
pub(crate) async fn exchange(
    tenant: &Tenant,
    request: &Parameters,
    client_id: &str,
) -> Result<Tokens, Refusal> {
    let (code, redirect_uri) = (request.require("code")?, request.require("redirect_uri")?);
    let code = tenant
        .records()
        .authorization_codes
        .take(code, tenant.now());
    let code = code.ok_or_else(unknown)?;
    if let Err(refusal) = check(&code, request, client_id, redirect_uri) {
        if let Some(transaction) = tenant.records().by_id(&code.transaction) {
            transaction.problem = Some(format!("The code was refused: {}", refusal.reason()));
        }
        return Err(refusal);
    }
    tokens::for_transaction(tenant, &code.transaction, code.ask.into()).await
}

fn check(
    code: &Code,
    request: &Parameters,
    client_id: &str,
    redirect_uri: &str,
) -> Result<(), Refusal> {
    if code.ask.client_id != client_id {
        return Err(unknown());
    }
    if Url::parse(redirect_uri).as_ref() != Ok(&code.callback.url) {
        return Err(refuse(
            "redirect_uri is not the one that was sent to /authorize",
        ));
    }
    let is_verified = match (&code.callback.code_challenge, request.get("code_verifier")) {
        (None, None) => true,
        (Some(challenge), Some(verifier)) => {
            (43..=128).contains(&verifier.len()) && same_secret(&sha256(verifier), challenge)
        }
        _ => false,
    };
    is_verified
        .then_some(())
        .ok_or_else(|| refuse("Failed to verify code verifier"))
}

fn unknown() -> Refusal {
    refuse("Invalid authorization code")
        .because("it is unknown, spent, expired or another client's")
}

fn refuse(description: &str) -> Refusal {
    Refusal::oauth(403, "invalid_grant", description)
}
