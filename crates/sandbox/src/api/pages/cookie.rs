//! The cookie that names a browser's session.

use axum::http::HeaderMap;

use crate::crypto::secrets::sha256;
use crate::http::headers::header;
use crate::tenant::Tenant;

/// Empty if there is none.
pub(super) fn read<'a>(tenant: &Tenant, headers: &'a HeaderMap) -> &'a str {
    let start = format!("{}=", name(tenant));
    let mut cookies = header(headers, "cookie").unwrap_or_default().split(';');
    cookies
        .find_map(|cookie| cookie.trim().strip_prefix(&start))
        .unwrap_or_default()
}

pub(super) fn set(tenant: &Tenant, value: &str) -> [(&'static str, String); 1] {
    // A silent login needs the cookie in another site's frame, and a browser allows that only with TLS.
    let reach = if tenant.url.starts_with("https:") {
        "None; Secure"
    } else {
        "Lax"
    };
    let expiry = if value.is_empty() { "; Max-Age=0" } else { "" };
    let cookie = format!(
        "{}={value}; Path=/; HttpOnly; SameSite={reach}{expiry}",
        name(tenant)
    );
    [("set-cookie", cookie)]
}

/// A browser shares cookies between a host's ports, so each sandbox has a name of its own.
fn name(tenant: &Tenant) -> String {
    format!("sandbox_{}", &sha256(&tenant.url)[..8])
}
