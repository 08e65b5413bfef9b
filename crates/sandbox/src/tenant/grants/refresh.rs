//! Refresh tokens, and their rotation.

use crate::config::client::Client;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::expiring::Expiring;
use crate::state::refresh_tokens::RefreshToken;
use crate::state::transactions::Ask;
use crate::tenant::Tenant;
use crate::tenant::tokens::{self, Tokens};

type Store = Expiring<RefreshToken>;

pub(crate) async fn exchange(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<Tokens, Refusal> {
    let (mut ask, next) = spend(tenant, request, client)?;
    // It belongs to the browser's request alone.
    ask.login_claims.remove("nonce");
    if tenant.is_strict() {
        ask.login_claims.remove("amr");
    }
    let mut tokens = tokens::issue(tenant, &ask, Some("refresh_token")).await?;
    tokens.refresh_token = next;
    Ok(tokens)
}

/// It ends the token's whole family. One that is unknown or another client's is no error (RFC 7009).
pub(crate) fn revoke(tenant: &Tenant, handle: &str, client: &Client) {
    let store = &mut tenant.records().refresh_tokens;
    if let Ok(token) = find(store, handle, client, tenant.now()) {
        store.forget(|other| other.is_kin_of(&token));
    }
}

pub(super) fn find(
    store: &mut Store,
    handle: &str,
    client: &Client,
    now: i64,
) -> Result<RefreshToken, Refusal> {
    let token = store
        .get(handle, now)
        .filter(|token| token.ask.client_id == client.id);
    token
        .cloned()
        .ok_or_else(|| unknown().because("it is unknown, expired, revoked or another client's"))
}

/// Gives what to issue, and the next refresh token if they rotate. A wrong scope spends nothing.
fn spend(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<(Ask, Option<String>), Refusal> {
    let handle = request.require("refresh_token")?;
    let (store, now_ms) = (&mut tenant.records().refresh_tokens, tenant.now_ms());
    let now = now_ms / 1000;
    let token = find(store, handle, client, now)?;
    if let Some((spent_at, successor)) = &token.spent {
        let is_recent =
            (0..i64::from(client.refresh_token.leeway) * 1000).contains(&(now_ms - spent_at));
        if !is_recent
            || store
                .get(successor, now)
                .is_none_or(|next| next.spent.is_some())
        {
            store.forget(|other| other.is_kin_of(&token));
            return Err(unknown()
                .because("it was used before, so every token of its family is now revoked"));
        }
    }

    let mut ask = Ask::clone(&token.ask);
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
    if !client.refresh_token.rotates() {
        return Ok((ask, None));
    }
    let expires_at = token.expires_at;
    let next = store.add(
        RefreshToken {
            spent: None,
            ..token
        },
        expires_at,
    );
    if let Some(token) = store.get(handle, now) {
        token.spent.get_or_insert((now_ms, next.clone()));
    }
    Ok((ask, Some(next)))
}

fn unknown() -> Refusal {
    Refusal::oauth(403, "invalid_grant", "Unknown or invalid refresh token.")
}
