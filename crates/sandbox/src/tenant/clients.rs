//! The four ways in which an application proves who it is.

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;
use jsonwebtoken::{Algorithm, DecodingKey};
use percent_encoding::percent_decode_str;
use rustls::pki_types::CertificateDer;
use rustls::pki_types::pem::PemObject;
use serde_json::Value;

use crate::config::{Client, Credential};
use crate::crypto::jwt::{LEEWAY, check_claim, verify};
use crate::crypto::secrets::same_secret;
use crate::http::headers::{credentials, header};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::{OTHER_URL, Tenant};

const ASSERTION_TYPE: &str = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
const ASSERTION_LIFETIME: i64 = 300;
const CERTIFICATE_HEADER_LIMIT: usize = 4096;

/// The client that sent a request to `route`.
pub(crate) fn authenticate<'a>(
    tenant: &'a Tenant,
    request: &Parameters,
    route: &str,
) -> Result<&'a Client, Refusal> {
    let basic = basic_credentials(request);
    let (secret, assertion) = (
        request.get("client_secret"),
        request.get("client_assertion"),
    );
    if [basic.is_some(), secret.is_some(), assertion.is_some()]
        .into_iter()
        .filter(|used| *used)
        .count()
        > 1
    {
        return Err(Refusal::invalid(
            "Use only one of Basic, client_secret and client_assertion",
        ));
    }
    let claimed = assertion
        .and_then(|token| jsonwebtoken::dangerous::insecure_decode_claims::<Value>(token).ok());
    let proven_id = basic
        .as_ref()
        .map(|(id, _)| id.as_str())
        .or(claimed.as_ref().and_then(|it| it["sub"].as_str()));
    let id = proven_id.map_or_else(|| request.require("client_id"), Ok)?;

    let refuse = |problem: String| Refusal::oauth(401, "invalid_client", problem);
    if request.get("client_id").is_some_and(|given| given != id) {
        return Err(refuse(
            "client_id is not the client that authenticated".into(),
        ));
    }
    let client = tenant
        .options
        .config
        .clients
        .iter()
        .find(|client| client.id == id);
    let client = client.ok_or_else(|| refuse("client_id names no client".into()))?;
    let checked = match (&client.credential, &basic, secret, assertion) {
        (
            Credential::Secret {
                secret,
                basic: true,
                ..
            },
            Some((_, given)),
            ..,
        ) => {
            // RFC 6749 has the secret form-encoded, but curl and many others send it as it is.
            check_secret(given, secret).or_else(|_| check_secret(&form_decoded(given), secret))
        }
        (
            Credential::Secret {
                secret, post: true, ..
            },
            _,
            Some(given),
            _,
        ) => check_secret(given, secret),
        (Credential::Secret { .. }, ..) => {
            Err("client_secret is missing, or not sent as this client must send it".into())
        }
        (Credential::PublicKey(key), .., Some(assertion))
            if request.get("client_assertion_type") == Some(ASSERTION_TYPE) =>
        {
            check_assertion(tenant, client, key, assertion, route)
                .map_err(|problem| format!("client_assertion: {problem}"))
        }
        (Credential::PublicKey(_), ..) => Err(format!(
            "client_assertion is required, with client_assertion_type {ASSERTION_TYPE}"
        )),
        (Credential::Certificate { der, self_signed }, None, None, None) => {
            match certificate(tenant, request, *self_signed) {
                Ok(given) if given == *der => Ok(()),
                Ok(_) => {
                    Err("The client certificate is not the one registered for client_id".into())
                }
                Err(problem) => Err(problem.into()),
            }
        }
        (Credential::Certificate { .. }, ..) => {
            Err("This client_id authenticates with its certificate alone".into())
        }
    };
    checked.map(|()| client).map_err(refuse)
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

fn check_secret(given: &str, secret: &str) -> Result<(), String> {
    if same_secret(given, secret) {
        Ok(())
    } else {
        Err("client_secret is wrong".into())
    }
}

fn check_assertion(
    tenant: &Tenant,
    client: &Client,
    key: &DecodingKey,
    assertion: &str,
    route: &str,
) -> Result<(), String> {
    let algorithm = jsonwebtoken::decode_header(assertion)
        .map_err(|_| "it is not a JWT")?
        .alg;
    if !matches!(
        algorithm,
        Algorithm::RS256 | Algorithm::RS384 | Algorithm::PS256
    ) {
        return Err("alg must be RS256, RS384 or PS256".into());
    }
    let claims = verify(assertion, key, algorithm)?;
    check_claim(&claims, "iss", &client.id)?;
    check_claim(&claims, "sub", &client.id)?;
    let audiences = claims["aud"]
        .as_array()
        .map_or(std::slice::from_ref(&claims["aud"]), Vec::as_slice);
    let accepted = ["/", "/oauth/token", route].map(|path| format!("{}{path}", tenant.url));
    if !audiences
        .iter()
        .any(|audience| accepted.iter().any(|url| audience == url))
    {
        return Err(format!("aud must be {}. {OTHER_URL}", tenant.issuer()));
    }
    let (now, expiry) = (
        tenant.now(),
        claims["exp"].as_i64().ok_or("exp is missing")?,
    );
    if expiry <= now {
        return Err("exp has passed".into());
    }
    if expiry > now + ASSERTION_LIFETIME + LEEWAY {
        return Err(format!(
            "exp is more than {ASSERTION_LIFETIME} seconds away"
        ));
    }
    if claims["iat"].as_i64().max(claims["nbf"].as_i64()) > Some(now + LEEWAY) {
        return Err("iat or nbf is in the future".into());
    }
    tenant.use_jti(&claims, &client.id, expiry)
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
pub(crate) fn client_id<'a>(tenant: &'a Tenant, given: Option<&str>) -> Result<&'a str, Refusal> {
    let mut ids = tenant
        .options
        .config
        .clients
        .iter()
        .map(|client| client.id.as_str());
    ids.find(|id| given.is_none_or(|given| given == *id))
        .ok_or_else(|| Refusal::invalid("client_id names no client"))
}
