//! How an application proves who it is, and which grants it may use.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use percent_encoding::percent_decode_str;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use serde_json::Value;

use crate::config::client::{Client, Credential, GrantType};
use crate::crypto::secrets::same_secret;
use crate::http::headers::{credentials, header};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::{Tenant, assertion};

const ASSERTION_TYPE: &str = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
const CERTIFICATE_HEADER_LIMIT: usize = 4096;

/// What a request offers as proof. With none, it may have a certificate.
enum Proof<'a> {
    None,
    Basic { id: String, secret: String },
    Secret(&'a str),
    Assertion(&'a str),
}

/// The client that sent a request to `route`.
pub(crate) fn authenticate<'a>(
    tenant: &'a Tenant,
    request: &Parameters,
    route: &str,
) -> Result<&'a Client, Refusal> {
    let proof = proof(request)?;
    let id = claimed_id(&proof, request)?;
    let client = tenant.options.config.client(&id);
    let client = client.ok_or_else(|| invalid_client("client_id names no client"))?;
    match (&client.credential, proof) {
        (Credential::None, Proof::None) => Ok(()),
        (Credential::None, _) => Err(invalid_client(
            "This client_id is public, and has no secret or key",
        )),
        (
            Credential::Secret {
                secret,
                basic: true,
                ..
            },
            Proof::Basic { secret: given, .. },
        ) => {
            // RFC 6749 has the secret form-encoded, but curl and many others send it as it is.
            check_secret(&given, secret, route)
                .or_else(|_| check_secret(&form_decoded(&given), secret, route))
        }
        (
            Credential::Secret {
                secret, post: true, ..
            },
            Proof::Secret(given),
        ) => check_secret(given, secret, route),
        (Credential::Secret { .. }, _) => Err(invalid_client(
            "client_secret is missing, or not sent as this client must send it",
        )),
        (Credential::PublicKey { key, algorithm }, Proof::Assertion(token))
            if request.get("client_assertion_type") == Some(ASSERTION_TYPE) =>
        {
            assertion::check(tenant, &client.id, key, *algorithm, token, route)
                .map_err(|problem| invalid_client(format!("client_assertion: {problem}")))
        }
        (Credential::PublicKey { .. }, _) => Err(invalid_client(format!(
            "client_assertion is required, with client_assertion_type {ASSERTION_TYPE}"
        ))),
        (Credential::Certificate { der, self_signed }, Proof::None) => {
            match certificate(tenant, request, *self_signed) {
                Ok(given) if given == *der => Ok(()),
                Ok(_) => Err(invalid_client(
                    "The client certificate is not the one registered for client_id",
                )),
                Err(problem) => Err(invalid_client(problem)),
            }
        }
        (Credential::Certificate { .. }, _) => Err(invalid_client(
            "This client_id authenticates with its certificate alone",
        )),
    }?;
    Ok(client)
}

/// `name` is the grant's name on the wire.
pub(crate) fn allow(client: &Client, grant: GrantType, name: &str) -> Result<(), Refusal> {
    let cause = if client
        .grant_types
        .as_ref()
        .is_some_and(|listed| !listed.contains(&grant))
    {
        "it is not among the client's grant_types"
    } else if client.is_public()
        && matches!(
            grant,
            GrantType::Ciba | GrantType::ClientCredentials | GrantType::TokenVault
        )
    {
        "the client is public"
    } else if !client.is_first_party && grant == GrantType::Ciba {
        "the client is not first-party"
    } else {
        return Ok(());
    };
    let description = format!("Grant type '{name}' not allowed for the client.");
    Err(Refusal::oauth(403, "unauthorized_client", description).because(cause))
}

fn proof(request: &Parameters) -> Result<Proof<'_>, Refusal> {
    let (secret, assertion) = (
        request.get("client_secret"),
        request.get("client_assertion"),
    );
    match (basic_credentials(request), secret, assertion) {
        (None, None, None) => Ok(Proof::None),
        (Some((id, secret)), None, None) => Ok(Proof::Basic { id, secret }),
        (None, Some(secret), None) => Ok(Proof::Secret(secret)),
        (None, None, Some(assertion)) => Ok(Proof::Assertion(assertion)),
        _ => Err(Refusal::invalid(
            "Use only one of Basic, client_secret and client_assertion",
        )),
    }
}

fn claimed_id(proof: &Proof<'_>, request: &Parameters) -> Result<String, Refusal> {
    let in_proof = match proof {
        Proof::Basic { id, .. } => Some(id.clone()),
        Proof::Assertion(token) => jsonwebtoken::dangerous::insecure_decode_claims::<Value>(token)
            .ok()
            .and_then(|claims| claims["sub"].as_str().map(Into::into)),
        Proof::None | Proof::Secret(_) => None,
    };
    match in_proof {
        Some(id) if request.get("client_id").is_some_and(|given| given != id) => Err(
            invalid_client("client_id is not the client that authenticated"),
        ),
        Some(id) => Ok(id),
        None => request.require("client_id").map(Into::into),
    }
}

fn invalid_client(problem: impl Into<String>) -> Refusal {
    Refusal::oauth(401, "invalid_client", problem)
}

fn basic_credentials(request: &Parameters) -> Option<(String, String)> {
    let pair = String::from_utf8(
        BASE64
            .decode(credentials(&request.headers, "Basic")?)
            .ok()?,
    )
    .ok()?;
    pair.split_once(':')
        .map(|(id, secret)| (form_decoded(id), secret.into()))
}

fn form_decoded(text: &str) -> String {
    percent_decode_str(&text.replace('+', " "))
        .decode_utf8_lossy()
        .into_owned()
}

fn check_secret(given: &str, secret: &str, route: &str) -> Result<(), Refusal> {
    let wrong = "client_secret is wrong";
    if same_secret(given, secret) {
        Ok(())
    } else if route == "/oauth/token" {
        Err(Refusal::oauth(401, "access_denied", "Unauthorized").because(wrong))
    } else {
        Err(invalid_client(wrong))
    }
}

/// From the handshake, or from the headers of a proxy that knows the `cname-api-key`.
fn certificate(
    tenant: &Tenant,
    request: &Parameters,
    self_signed: bool,
) -> Result<CertificateDer<'static>, &'static str> {
    let Some(forwarded) = header(&request.headers, "client-certificate") else {
        return request
            .peer
            .clone()
            .ok_or("This client_id must present its client certificate");
    };
    let keys = header(&request.headers, "cname-api-key")
        .zip(tenant.options.config.cname_api_key.as_deref());
    if !keys.is_some_and(|(given, key)| same_secret(given, key)) {
        return Err("client-certificate is trusted only with the right cname-api-key");
    }
    if forwarded.len() > CERTIFICATE_HEADER_LIMIT {
        return Err("client-certificate is longer than 4096 bytes");
    }
    match header(&request.headers, "client-certificate-ca-verified") {
        Some("SUCCESS") => {}
        Some("FAILED") if self_signed => {}
        _ => {
            return Err(
                "client-certificate-ca-verified must be SUCCESS, or FAILED for a self-signed client",
            );
        }
    }
    CertificateDer::from_pem_slice(&percent_decode_str(forwarded).collect::<Vec<_>>())
        .map_err(|_| "client-certificate is not a URL-encoded PEM certificate")
}

/// The client of this id, or else the first.
pub(crate) fn named<'a>(tenant: &'a Tenant, id: Option<&str>) -> Result<&'a Client, Refusal> {
    let config = &tenant.options.config;
    id.map_or(config.clients.first(), |id| config.client(id))
        .ok_or_else(|| Refusal::invalid("client_id names no client"))
}
