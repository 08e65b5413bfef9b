//! Which pages may call which routes. The control routes, the console and the pages get no CORS.

use axum::http::header::{
    ACCESS_CONTROL_ALLOW_HEADERS, ACCESS_CONTROL_ALLOW_METHODS, ACCESS_CONTROL_ALLOW_ORIGIN,
    ACCESS_CONTROL_EXPOSE_HEADERS, ACCESS_CONTROL_REQUEST_HEADERS, ORIGIN, VARY,
};
use axum::http::{HeaderValue, Method, Request, StatusCode};
use axum::response::{IntoResponse, Response};
use url::Url;

use crate::http::peer::CallingClient;
use crate::http::refusal::Refusal;
use crate::tenant::Tenant;

/// Any page may read these.
const PUBLIC: &str = "/.well-known/";
/// A page may call these if a client has its origin.
const FOR_CLIENTS: [&str; 6] = [
    "/oauth/token",
    "/oauth/revoke",
    "/userinfo",
    "/mfa/challenge",
    "/mfa/associate",
    "/mfa/authenticators",
];
const EXPOSED: &str = "retry-after, x-ratelimit-limit, x-ratelimit-remaining, x-ratelimit-reset";

/// A page's call to a route that has CORS.
pub(super) struct CrossOrigin {
    origin: HeaderValue,
    is_public: bool,
    is_preflight: bool,
    wanted_headers: Option<HeaderValue>,
}

impl CrossOrigin {
    pub(super) fn of<B>(request: &Request<B>) -> Option<Self> {
        let (path, headers) = (request.uri().path(), request.headers());
        let is_public = path.starts_with(PUBLIC);
        (is_public || FOR_CLIENTS.iter().any(|start| path.starts_with(start))).then_some(Self {
            origin: headers.get(ORIGIN)?.clone(),
            is_public,
            is_preflight: request.method() == Method::OPTIONS,
            wanted_headers: headers.get(ACCESS_CONTROL_REQUEST_HEADERS).cloned(),
        })
    }

    /// The reply, if this is a preflight. That names no client, so any client's origin will do.
    pub(super) fn preflight(&self, tenant: &Tenant) -> Option<Response> {
        self.is_preflight.then(|| match self.check(tenant, None) {
            Ok(()) => {
                let methods = [(ACCESS_CONTROL_ALLOW_METHODS, "GET, POST, DELETE")];
                let headers = self
                    .wanted_headers
                    .clone()
                    .map(|it| [(ACCESS_CONTROL_ALLOW_HEADERS, it)]);
                (StatusCode::NO_CONTENT, headers, methods).into_response()
            }
            Err(refusal) => refusal.into_response(),
        })
    }

    /// Lets the page read the reply, or says why it can't.
    pub(super) fn allow(&self, tenant: &Tenant, response: &mut Response) -> Result<(), Refusal> {
        response
            .headers_mut()
            .insert(VARY, HeaderValue::from_static("origin"));
        self.check(tenant, response.extensions().get())?;
        let headers = response.headers_mut();
        headers.insert(ACCESS_CONTROL_ALLOW_ORIGIN, self.origin.clone());
        headers.insert(
            ACCESS_CONTROL_EXPOSE_HEADERS,
            HeaderValue::from_static(EXPOSED),
        );
        Ok(())
    }

    fn check(&self, tenant: &Tenant, caller: Option<&CallingClient>) -> Result<(), Refusal> {
        let origin = String::from_utf8_lossy(self.origin.as_bytes());
        let mut clients = tenant
            .options
            .config
            .clients
            .iter()
            .filter(|it| caller.is_none_or(|caller| caller.0 == it.id));
        if self.is_public
            || Url::parse(&origin).is_ok_and(|url| clients.any(|it| it.allows_origin(&url)))
        {
            return Ok(());
        }
        let description = format!(
            "A page at {origin} can't read this reply. Add it to the client's callbacks, web_origins or allowed_origins"
        );
        Err(Refusal::oauth(403, "access_denied", description))
    }
}
