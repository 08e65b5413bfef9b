use url::Url;

use crate::config::client::Client;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::logins::Wait;
use crate::tenant::{Tenant, clients};

/// The two routes, which differ in where they go on to.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Route {
    Auth0,
    OpenId,
}

/// Ends the browser's session, and gives the address to go on to, if there is one.
pub(crate) async fn log_out(
    tenant: &Tenant,
    request: &Parameters,
    route: Route,
    cookie: &str,
) -> Result<Option<Url>, Refusal> {
    let client = client(tenant, request).await?;
    let name = if route == Route::Auth0 {
        "returnTo"
    } else {
        "post_logout_redirect_uri"
    };
    let url = match request.get(name) {
        Some(given) => Some(registered(tenant, client, given, request.get("state"))?),
        None if route == Route::Auth0 => {
            client.and_then(|client| client.logout_urls.first().cloned())
        }
        None => None,
    };
    if !cookie.is_empty() {
        end_session(tenant, cookie);
    }
    Ok(url)
}

/// A step-up that still waits would otherwise start a new one.
fn end_session(tenant: &Tenant, cookie: &str) {
    let mut records = tenant.records();
    records.sessions.take(cookie, tenant.now());
    let theirs = records
        .logins
        .values_mut()
        .filter(|login| login.cookie == cookie && login.waits_for != Wait::User);
    let waits: Vec<_> = theirs
        .map(|login| std::mem::replace(&mut login.waits_for, Wait::Nothing))
        .collect();
    for wait in waits {
        if let Wait::Device { id, .. } = wait
            && let Some(transaction) = records.by_id(&id)
        {
            transaction.cancel("Its browser logged out", tenant.now());
        }
    }
}

async fn client<'a>(
    tenant: &'a Tenant,
    request: &Parameters,
) -> Result<Option<&'a Client>, Refusal> {
    let given = request.get("client_id");
    let Some(token) = request.get("id_token_hint") else {
        return given.map(|id| clients::named(tenant, Some(id))).transpose();
    };
    // It may have expired.
    let claims = tenant.token_key().await?.verify(token).unwrap_or_default();
    match claims["aud"].as_str() {
        Some(id) if given.is_none_or(|given| given == id) => {
            clients::named(tenant, Some(id)).map(Some)
        }
        _ => Err(Refusal::invalid(
            "id_token_hint is not an ID token of this tenant and client",
        )),
    }
}

/// With no client named, any client's address will do. A query does not count, as at Auth0.
fn registered(
    tenant: &Tenant,
    client: Option<&Client>,
    given: &str,
    state: Option<&str>,
) -> Result<Url, Refusal> {
    let candidates = client.map_or(&tenant.options.config.clients[..], std::slice::from_ref);
    let is_registered = |url: &Url| {
        let mut bare = url.clone();
        bare.set_query(None);
        let allows =
            |client: &Client| client.logout_urls.allow(url) || client.logout_urls.allow(&bare);
        candidates.iter().any(allows)
    };
    let mut url = Url::parse(given)
        .ok()
        .filter(is_registered)
        .ok_or_else(|| {
            Refusal::invalid(format!(
                "{given} is not among the client's logout_urls. Add it in the sandbox's config."
            ))
        })?;
    if let Some(state) = state {
        url.query_pairs_mut().append_pair("state", state);
    }
    Ok(url)
}
