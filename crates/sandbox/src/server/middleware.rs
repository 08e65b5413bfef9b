//! What every request passes through: the size limit, faults, saving, the clock's `Date`, and the journal.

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
use crate::state::faults::{Fault, FaultKind};
use crate::state::journal::JournalEntry;
use crate::tenant::Tenant;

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
    let fault = if is_control {
        None
    } else {
        tenant.records().faults.for_route(&path)
    };
    let mut outcome = match buffered(request).await {
        Ok(request) => handle(router, request, fault).await,
        Err(refusal) => Ok(refusal.into_response()),
    };
    // Nothing is confirmed that a kill could still undo.
    if let Err(refusal) = tenant.save().await {
        outcome = Ok(refusal.into_response());
    }
    let now = tenant.now();
    if let Ok(response) = &mut outcome {
        let date = httpdate::fmt_http_date(UNIX_EPOCH + Duration::from_secs(now.unsigned_abs()));
        response
            .headers_mut()
            .extend(HeaderValue::from_str(&date).map(|date| (axum::http::header::DATE, date)));
        response
            .headers_mut()
            .insert("cache-control", HeaderValue::from_static("no-store"));
        response.headers_mut().insert(
            "x-content-type-options",
            HeaderValue::from_static("nosniff"),
        );
    }
    if !is_control {
        let refusal = outcome
            .as_ref()
            .ok()
            .and_then(|response| response.extensions().get::<Refusal>());
        tenant.records().journal.add(JournalEntry {
            time: now,
            method,
            path,
            status: outcome
                .as_ref()
                .ok()
                .map(|response| response.status().as_u16()),
            error: refusal.map(|refusal| refusal.code),
            reason: refusal
                .map(Refusal::reason)
                .or(outcome.as_ref().err().map(Dropped::to_string)),
        });
    }
    outcome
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
