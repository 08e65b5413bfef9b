//! What every request passes through: the size limit, CORS, faults, saving, the clock's `Date`, and the journal.

use std::sync::Arc;
use std::time::{Duration, UNIX_EPOCH};

use axum::Router;
use axum::body::Body;
use axum::http::{HeaderValue, Request};
use axum::response::{IntoResponse, Response};
use http_body_util::{BodyExt, Limited};
use hyper::body::{Body as _, Incoming};
use tower::ServiceExt;

use crate::http::refusal::Refusal;
use crate::server::cors::CrossOrigin;
use crate::state::faults::{Fault, FaultKind};
use crate::state::journal::JournalEntry;
use crate::state::unsaved::Author;
use crate::tenant::{Tenant, saving, tokens};

const BODY_LIMIT: usize = 64 * 1024;
const BODY_DEADLINE: Duration = Duration::from_secs(30);

#[derive(Debug, thiserror::Error)]
#[error("A fault dropped the connection")]
pub(crate) struct Dropped;

pub(crate) async fn pass(
    tenant: Arc<Tenant>,
    router: Router,
    request: Request<Incoming>,
) -> Result<Response, Dropped> {
    let (method, path) = (
        request.method().to_string(),
        request.uri().path().to_owned(),
    );
    let is_control = path == "/" || (path.starts_with("/sandbox/") && path != "/sandbox/stream");
    let cross_origin = CrossOrigin::of(&request);
    let mut outcome = match cross_origin.as_ref().and_then(|it| it.preflight(&tenant)) {
        Some(reply) => Ok(reply),
        None => {
            let fault = (!is_control)
                .then(|| tenant.records().faults.for_route(&path))
                .flatten();
            carry_out(&tenant, router, request, fault).await
        }
    };
    let (now, mut hidden) = (tenant.now(), None);
    if let Ok(response) = &mut outcome {
        stamp(response, now);
        hidden = cross_origin.and_then(|it| it.allow(&tenant, response).err());
    }
    if !is_control {
        let (status, error, reason) = match &outcome {
            Ok(response) => {
                let (status, refusal) = (
                    response.status(),
                    hidden.as_ref().or(response.extensions().get()),
                );
                // The router's own refusals have only their status.
                let plain = || (status.as_u16() >= 400).then(|| status.to_string());
                (
                    Some(status.as_u16()),
                    refusal.map(|it| it.code),
                    refusal.map(Refusal::reason).or_else(plain),
                )
            }
            Err(dropped) => (None, None, Some(dropped.to_string())),
        };
        let entry = JournalEntry {
            number: 0,
            time: now,
            method,
            path,
            status,
            error,
            reason,
        };
        tenant.records().journal.add(entry);
    }
    outcome
}

/// Nothing is confirmed that a kill could still undo.
async fn carry_out(
    tenant: &Arc<Tenant>,
    router: Router,
    request: Request<Incoming>,
    fault: Option<Fault>,
) -> Result<Response, Dropped> {
    let author = Arc::new(Author::default());
    let outcome = match buffered(request).await {
        Ok(request) => author.of(handle(router, request, fault)).await,
        Err(refusal) => Ok(refusal.into_response()),
    };
    tokens::redeem_due(tenant).await;
    match saving::save(tenant, &author).await {
        Ok(()) => outcome,
        Err(refusal) => Ok(refusal.into_response()),
    }
}

fn stamp(response: &mut Response, now: i64) {
    let date = httpdate::fmt_http_date(UNIX_EPOCH + Duration::from_secs(now.unsigned_abs()));
    let headers = response.headers_mut();
    headers.extend(HeaderValue::from_str(&date).map(|date| (axum::http::header::DATE, date)));
    headers.insert("cache-control", HeaderValue::from_static("no-store"));
    headers.insert(
        "x-content-type-options",
        HeaderValue::from_static("nosniff"),
    );
}

async fn buffered(request: Request<Incoming>) -> Result<Request<Body>, Refusal> {
    let too_large = || {
        Refusal::oauth(
            413,
            "invalid_request",
            "The body is larger than the limit of 64 KiB",
        )
    };
    let (parts, body) = request.into_parts();
    if body.size_hint().lower() > BODY_LIMIT as u64 {
        return Err(too_large());
    }
    match tokio::time::timeout(BODY_DEADLINE, Limited::new(body, BODY_LIMIT).collect()).await {
        Ok(Ok(body)) => Ok(Request::from_parts(parts, body.to_bytes().into())),
        Ok(Err(error)) if error.is::<http_body_util::LengthLimitError>() => Err(too_large()),
        _ => Err(Refusal::invalid("The body did not arrive whole")),
    }
}

async fn handle(
    router: Router,
    request: Request<Body>,
    fault: Option<Fault>,
) -> Result<Response, Dropped> {
    let kind = fault.as_ref().map(|fault| fault.fault);
    match (kind, &fault) {
        (Some(FaultKind::Drop), _) => return Err(Dropped),
        (Some(FaultKind::Delay), Some(fault)) => tokio::time::sleep(fault.delay()).await,
        (
            Some(FaultKind::Status),
            Some(Fault {
                status: Some(status),
                retry_after,
                ..
            }),
        ) => {
            let path = request.uri().path();
            let starts = ["/appliance-mfa", "/rich-consents", "/api/v2"];
            let refusal = if starts.iter().any(|start| path.starts_with(start)) {
                Refusal::guardian
            } else {
                Refusal::oauth
            };
            let code = if *status == 429 {
                "too_many_requests"
            } else {
                "server_error"
            };
            return Ok(refusal(*status, code, "A fault set in the sandbox")
                .retry_after(*retry_after)
                .into_response());
        }
        _ => {}
    }
    let Ok(response) = router.oneshot(request).await;
    if kind == Some(FaultKind::DropReply) {
        Err(Dropped)
    } else {
        Ok(response)
    }
}
