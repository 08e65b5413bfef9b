use std::collections::HashMap;

use axum::body::Bytes;
use axum::extract::{FromRequest, Request};
use axum::http::{HeaderMap, Method};
use rustls::pki_types::CertificateDer;
use serde_json::value::RawValue;

use crate::http::headers::header;
use crate::http::peer::PeerCertificate;
use crate::http::refusal::Refusal;

/// An application's request. Auth0 takes a form or JSON, and its SDKs send both. A `GET` has a query.
#[derive(Default)]
pub(crate) struct Parameters {
    pub(crate) values: HashMap<String, String>,
    pub(crate) is_form: bool,
    pub(crate) headers: HeaderMap,
    pub(crate) peer: Option<CertificateDer<'static>>,
}

impl Parameters {
    /// An empty parameter counts as a missing one (RFC 6749, section 3.1).
    pub(crate) fn get(&self, name: &str) -> Option<&str> {
        self.values
            .get(name)
            .map(String::as_str)
            .filter(|value| !value.is_empty())
    }

    pub(crate) fn require(&self, name: &str) -> Result<&str, Refusal> {
        self.get(name)
            .ok_or_else(|| Refusal::invalid(format!("Missing required parameter: {name}")))
    }
}

impl<S: Send + Sync> FromRequest<S> for Parameters {
    type Rejection = Refusal;

    async fn from_request(request: Request, state: &S) -> Result<Self, Refusal> {
        let headers = request.headers().clone();
        let peer = request
            .extensions()
            .get::<PeerCertificate>()
            .and_then(|peer| peer.0.clone());
        if request.method() == Method::GET {
            return Ok(Self {
                values: form(request.uri().query().unwrap_or_default().as_bytes())?,
                is_form: false,
                headers,
                peer,
            });
        }
        let body = Bytes::from_request(request, state)
            .await
            .map_err(Refusal::internal)?;
        let kind = header(&headers, "content-type")
            .unwrap_or_default()
            .to_ascii_lowercase();
        let is_form = kind.starts_with("application/x-www-form-urlencoded");
        let values = match is_form {
            true => form(&body)?,
            false if kind.starts_with("application/json") => json(&body)?,
            false => {
                return Err(Refusal::invalid(
                    "Content-Type must be application/x-www-form-urlencoded",
                ));
            }
        };
        Ok(Self {
            values,
            is_form,
            headers,
            peer,
        })
    }
}

fn form(body: &[u8]) -> Result<HashMap<String, String>, Refusal> {
    let mut values = HashMap::new();
    for (name, value) in url::form_urlencoded::parse(body) {
        if values
            .insert(name.to_string(), value.into_owned())
            .is_some()
        {
            return Err(Refusal::invalid(format!("{name} is given more than once")));
        }
    }
    Ok(values)
}

fn json(body: &[u8]) -> Result<HashMap<String, String>, Refusal> {
    let members: HashMap<String, Option<&RawValue>> = serde_json::from_slice(body)
        .map_err(|error| Refusal::invalid(format!("The body is not a JSON object: {error}")))?;
    let text =
        |raw: &RawValue| serde_json::from_str(raw.get()).unwrap_or_else(|_| raw.get().to_owned());
    Ok(members
        .into_iter()
        .filter_map(|(name, raw)| Some((name, text(raw?))))
        .collect())
}
