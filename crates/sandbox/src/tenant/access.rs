//! Keeps a web page from reaching the sandbox under a name of its own.

use axum::http::HeaderMap;
use url::Url;

use crate::http::headers::header;
use crate::http::hosts::is_loopback;
use crate::http::refusal::Refusal;
use crate::tenant::Tenant;

/// A page can point its own name at 127.0.0.1. A token stops that, and without one the name must.
/// A sandbox has none only if its own URL is on loopback.
pub(crate) fn check_host(tenant: &Tenant, headers: &HeaderMap) -> Result<(), Refusal> {
    let host = header(headers, "host").unwrap_or_default();
    let is_known = Url::parse(&format!("http://{host}")).is_ok_and(|url| {
        let is_named = |name: &String| {
            url.host_str()
                .is_some_and(|host| host.eq_ignore_ascii_case(name))
        };
        is_loopback(&url) || tenant.options.names.iter().any(is_named)
    });
    if is_known || tenant.options.control_token.is_some() {
        return Ok(());
    }
    Err(Refusal::oauth(
        403,
        "forbidden",
        "Host is not a name of this sandbox",
    ))
}
