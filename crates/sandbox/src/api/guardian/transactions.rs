//! A device fetches a request's consent, and answers it.

use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::crypto::jwt::check_claim;
use crate::http::body::guardian_body;
use crate::http::headers::{credentials, header};
use crate::http::refusal::{Refusal, invalid_token};
use crate::http::time::iso;
use crate::state::consent::RequestedDetails;
use crate::state::transactions::{Ask, Flow, Stage};
use crate::tenant::proofs::{check_answer, check_proof, holder};
use crate::tenant::{Shared, Tenant, USERINFO, channel};

/// Its times are text, the only form that both of Auth0's phone SDKs read.
#[derive(Serialize)]
struct Consent<'a> {
    id: &'a str,
    created_at: String,
    expires_at: String,
    requested_details: RequestedDetails<'a>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Resolve {
    challenge_response: String,
}

pub(super) async fn consent(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Response, Refusal> {
    let token = credentials(&headers, "MFA-DPoP")
        .ok_or_else(|| invalid_token("Authorization must be MFA-DPoP"))?;
    let (device, consent_id) = holder(&tenant, token)?;
    let proof = header(&headers, "mfa-dpop")
        .ok_or_else(|| invalid_token("The MFA-DPoP header is missing"))?;
    check_proof(&tenant, &device, proof, token, &id)
        .map_err(|problem| invalid_token(format!("MFA-DPoP: {problem}")))?;

    let mut records = tenant.records();
    let transaction = records.by_consent(&id).filter(|it| {
        id == consent_id && it.ask.has_consent() && !is_the_applications_own(&tenant, &it.ask)
    });
    let transaction = transaction
        .ok_or_else(|| Refusal::guardian(404, "record_not_found", "There is no such consent"))?;
    transaction.consent_fetched = true;
    let consent = Consent {
        id: &id,
        created_at: iso(transaction.created_at),
        expires_at: iso(transaction.expires_at),
        requested_details: RequestedDetails::of(&transaction.ask, tenant.at(USERINFO)),
    };
    Ok(Json(consent).into_response())
}

pub(super) async fn resolve(
    State(tenant): Shared,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<StatusCode, Refusal> {
    let token = credentials(&headers, "Bearer")
        .ok_or_else(|| invalid_token("Authorization must be Bearer"))?;
    let (device, consent_id) = holder(&tenant, token)?;
    let Resolve { challenge_response } = guardian_body(&bytes)?;
    let claims = check_answer(&tenant, &device, &challenge_response).map_err(refuse)?;

    if let Some(id) = take_answer(&tenant, &device.id, &consent_id, &claims)? {
        // A task of its own, so that a device that hangs up can't cut a callback short.
        tokio::spawn(channel::call_back(tenant, id))
            .await
            .map_err(Refusal::internal)??;
    }
    Ok(StatusCode::NO_CONTENT)
}

/// Under a consent policy, the push has only a linking id, and the application must supply the details.
fn is_the_applications_own(tenant: &Tenant, ask: &Ask) -> bool {
    let api = ask.audience.as_deref().and_then(|name| tenant.api(name));
    ask.flow == Flow::Browser && api.is_some_and(|api| api.consent_policy.is_some())
}

/// Gives the transaction's id if a callback is due.
fn take_answer(
    tenant: &Tenant,
    device_id: &str,
    consent_id: &str,
    claims: &Value,
) -> Result<Option<String>, Refusal> {
    let mut records = tenant.records();
    let transaction = records
        .by_consent(consent_id)
        .filter(|it| it.stage(tenant.now()) == Stage::Pending);
    let transaction = transaction.ok_or_else(|| {
        Refusal::guardian(
            404,
            "login_transaction_not_found",
            "The request was already answered",
        )
    })?;
    check_claim(claims, "sub", &transaction.challenge).map_err(refuse)?;
    let (id, is_callback_due) = (transaction.id.clone(), transaction.callback.is_some());
    let reason = claims["auth0_guardian_reason"].as_str().map(Into::into);
    records.answer(&id, claims["auth0_guardian_accepted"] == true, reason);
    records.users.note_answer(device_id, tenant.now());
    Ok(is_callback_due.then_some(id))
}

fn refuse(problem: String) -> Refusal {
    invalid_token(format!("challenge_response: {problem}"))
}
