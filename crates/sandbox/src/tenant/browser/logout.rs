use url::Url;

use crate::config::client::Client;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::{Tenant, clients};

/// Ends the browser's session, and gives the address to go on to, if the parameter `return_to` has one.
pub(crate) async fn log_out(
    tenant: &Tenant,
    request: &Parameters,
    return_to: &str,
    cookie: &str,
) -> Result<Option<Url>, Refusal> {
    let client = client(tenant, request).await?;
    let url = request
        .get(return_to)
        .map(|given| registered(tenant, client, given, request.get("state")))
        .transpose()?;
    tenant.records().sessions.take(cookie, tenant.now());
    Ok(url)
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
