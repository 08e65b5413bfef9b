//! Keeps web pages, and other machines, from driving the sandbox.

use axum::extract::{Request, State};
use axum::middleware::Next;
use axum::response::Response;

use crate::crypto::secrets::same_secret;
use crate::http::headers::{credentials, header};
use crate::http::refusal::Refusal;
use crate::tenant::Shared;
use crate::tenant::access::check_host;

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
