//! Pushed authorization requests (RFC 9126).

use serde_json::{Value, json};

use crate::config::client::Client;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::Tenant;
use crate::tenant::browser::request;

const URI_START: &str = "urn:ietf:params:oauth:request_uri:";
const LIFETIME: i64 = 30;
const SIZE_LIMIT: usize = 10 * 1024;
const EXTENSION_LIMIT: usize = 10;

/// Checks a request as `/authorize` would, and keeps it.
pub(crate) fn push(
    tenant: &Tenant,
    mut request: Parameters,
    client: &Client,
) -> Result<Value, Refusal> {
    if client.is_public() {
        return Err(Refusal::oauth(
            403,
            "unauthorized_client",
            "A public client can't push a request",
        ));
    }
    let size: usize = request
        .values
        .iter()
        .map(|(name, value)| name.len() + value.len() + 2)
        .sum();
    let extensions = request
        .values
        .keys()
        .filter(|name| name.starts_with("ext-"));
    if !request.is_form || size > SIZE_LIMIT || extensions.count() > EXTENSION_LIMIT {
        return Err(Refusal::invalid(
            "The body must be a form of at most 10 KB, with at most ten ext- parameters",
        ));
    }
    if request.get("request_uri").is_some() {
        return Err(Refusal::invalid("request_uri can't be pushed"));
    }
    request.values.insert("client_id".into(), client.id.clone());
    let (_, callback) = request::callback(tenant, &request)?;
    request::login(tenant, client, &request, callback, true)?;
    let id = tenant
        .records()
        .pushed_requests
        .add(request.values, tenant.now() + LIFETIME);
    Ok(json!({"request_uri": format!("{URI_START}{id}"), "expires_in": LIFETIME}))
}

/// The request that this one names, if it names one. That works once, and nothing else in the address counts.
pub(super) fn take(tenant: &Tenant, request: &Parameters) -> Result<Option<Parameters>, Refusal> {
    let Some(uri) = request.get("request_uri") else {
        return Ok(None);
    };
    let (id, client_id) = (
        uri.strip_prefix(URI_START).unwrap_or_default(),
        request.require("client_id")?,
    );
    let values = tenant.records().pushed_requests.take(id, tenant.now());
    let pushed = values.map(|values| Parameters {
        values,
        ..Parameters::default()
    });
    match pushed.filter(|it| it.get("client_id") == Some(client_id)) {
        Some(pushed) => Ok(Some(pushed)),
        None => Err(Refusal::oauth(
            400,
            "invalid_request_uri",
            "request_uri is unknown, used, expired or another client's. Start again from the application.",
        )),
    }
}
