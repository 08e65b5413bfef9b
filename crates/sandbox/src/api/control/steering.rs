//! Health, the journal, the reset, the clock and faults.

use std::sync::atomic::Ordering;

use axum::Json;
use axum::extract::State;
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use utoipa::ToSchema;

use crate::http::body::JsonBody;
use crate::http::refusal::Refusal;
use crate::state::faults::Fault;
use crate::state::journal::JournalEntry;
use crate::tenant::{Shared, saving, simulation};

const TEN_YEARS: u64 = 10 * 365 * 86_400;

#[derive(Serialize, ToSchema)]
pub(super) struct Tenant {
    issuer: String,
    /// Unix seconds, by the sandbox's clock.
    now: i64,
    clients: Vec<String>,
    apis: Vec<String>,
    /// How far the clock is from the real time.
    offset_seconds: i64,
    /// With TLS, the path of the CA's certificate.
    ca_file: Option<String>,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Move {
    /// Negative moves the clock back.
    advance_seconds: i64,
}

#[derive(Serialize, ToSchema)]
pub(super) struct Clock {
    now: i64,
    /// How far it now is from the real time.
    offset_seconds: i64,
}

#[derive(Serialize, ToSchema)]
pub(super) struct Health {
    /// Always `ok`.
    status: &'static str,
}

/// Succeeds once the sandbox can issue a token. It needs no control token.
#[utoipa::path(get, path = "/sandbox/health", responses((status = 200, body = Health)))]
pub(super) async fn health(State(tenant): Shared) -> Result<Json<Health>, Refusal> {
    tenant.token_key().await?;
    saving::check(&tenant).await?;
    Ok(Json(Health { status: "ok" }))
}

/// The issuer, the time, and the names of the clients and APIs.
#[utoipa::path(get, path = "/sandbox/tenant", responses((status = 200, body = Tenant)))]
pub(super) async fn tenant(State(tenant): Shared) -> Json<Tenant> {
    let config = &tenant.options.config;
    Json(Tenant {
        issuer: tenant.issuer(),
        now: tenant.now(),
        offset_seconds: tenant.clock_offset.load(Ordering::Relaxed),
        ca_file: tenant.ca_file.as_ref().map(|it| it.display().to_string()),
        clients: config
            .clients
            .iter()
            .map(|client| client.id.clone())
            .collect(),
        apis: config
            .apis
            .iter()
            .map(|api| api.identifier.clone())
            .collect(),
    })
}

/// The latest 1,000 requests from applications and devices, oldest first, with the reason for each refusal.
#[utoipa::path(get, path = "/sandbox/journal", responses((status = 200, body = Vec<JournalEntry>)))]
pub(super) async fn journal(State(tenant): Shared) -> Json<Vec<JournalEntry>> {
    Json(tenant.records().journal.entries())
}

/// Forgets all but the keys and the config, and sets the clock right.
#[utoipa::path(post, path = "/sandbox/reset", responses((status = 204)))]
pub(super) async fn reset(State(tenant): Shared) -> Result<StatusCode, Refusal> {
    simulation::reset(&tenant).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Moves the clock, and with it every expiry, rate limit, token and `Date` header.
#[utoipa::path(post, path = "/sandbox/clock", request_body = Move, responses((status = 200, body = Clock)))]
pub(super) async fn move_clock(
    State(tenant): Shared,
    JsonBody(by): JsonBody<Move>,
) -> Result<Json<Clock>, Refusal> {
    let moved = |offset: i64| {
        offset
            .checked_add(by.advance_seconds)
            .filter(|offset| offset.unsigned_abs() <= TEN_YEARS)
    };
    let before = tenant
        .clock_offset
        .fetch_update(Ordering::Relaxed, Ordering::Relaxed, moved);
    let before = before.map_err(|_| {
        Refusal::invalid("advance_seconds would move the clock more than ten years")
    })?;
    Ok(Json(Clock {
        now: tenant.now(),
        offset_seconds: before + by.advance_seconds,
    }))
}

/// Adds a fault. Of those that apply to a request, the oldest strikes.
#[utoipa::path(post, path = "/sandbox/faults", request_body = Fault, responses((status = 204)))]
pub(super) async fn add_fault(
    State(tenant): Shared,
    JsonBody(fault): JsonBody<Fault>,
) -> Result<StatusCode, Refusal> {
    tenant
        .records()
        .faults
        .add(fault)
        .map(|()| StatusCode::NO_CONTENT)
}

/// The faults that are still set.
#[utoipa::path(get, path = "/sandbox/faults", responses((status = 200, body = Vec<Fault>)))]
pub(super) async fn faults(State(tenant): Shared) -> Json<Vec<Fault>> {
    Json(tenant.records().faults.0.clone())
}

/// Clears every fault.
#[utoipa::path(delete, path = "/sandbox/faults", responses((status = 204)))]
pub(super) async fn clear_faults(State(tenant): Shared) -> StatusCode {
    tenant.records().faults.0.clear();
    StatusCode::NO_CONTENT
}
