//! Keeps web pages, and other machines, from driving the sandbox.

use axum::extract::{Request, State};
use axum::http::HeaderMap;
use axum::middleware::Next;
use axum::response::Response;
use url::{Host, Url};

use crate::crypto::secrets::same_secret;
use crate::http::headers::{credentials, header};
use crate::http::refusal::Refusal;
use crate::tenant::{Shared, Tenant};

pub(super) async fn guard(
    State(tenant): Shared,
    request: Request,
    next: Next,
) -> Result<Response, Refusal> {
    let headers = request.headers();
    check_host(&tenant, headers)?;
    let own_origin =
        |origin: &str| origin.split_once("://").map(|(_, host)| host) == header(headers, "host");
    let from_elsewhere = matches!(
        header(headers, "sec-fetch-site"),
        Some("cross-site" | "same-site")
    );
    if from_elsewhere
        || headers
            .get("origin")
            .is_some_and(|origin| !origin.to_str().is_ok_and(own_origin))
    {
        return Err(Refusal::oauth(
            403,
            "forbidden",
            "Origin is another site, which may not drive the sandbox",
        ));
    }
    if let Some(token) = &tenant.options.control_token
        && !credentials(headers, "Bearer").is_some_and(|given| same_secret(given, token))
    {
        return Err(Refusal::oauth(
            401,
            "invalid_token",
            "Authorization must be Bearer, with the control token",
        ));
    }
    Ok(next.run(request).await)
}

/// A page can point its own name at 127.0.0.1. A token stops that, and without one the name must.
pub(super) fn check_host(tenant: &Tenant, headers: &HeaderMap) -> Result<(), Refusal> {
    let host_of = |url: &str| Url::parse(url).ok()?.host().map(|host| host.to_owned());
    let known = match host_of(&format!(
        "http://{}",
        header(headers, "host").unwrap_or_default()
    )) {
        given if given == host_of(&tenant.url) => true,
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    };
    if known || tenant.options.control_token.is_some() {
        return Ok(());
    }
    Err(Refusal::oauth(
        403,
        "forbidden",
        "Host is not a name of this sandbox",
    ))
}
