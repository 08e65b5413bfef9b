//! A device fetches a request's consent, and answers it.

use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use axum::response::{IntoResponse, Response};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;

use super::public_key::PublicKey;
use super::{RESOLVE, body, invalid_token};
use crate::gate::{credentials, header};
use crate::records::{Device, Stage};
use crate::refusal::Refusal;
use crate::signing::{LEEWAY, check_claim, check_times, sha256, verify};
use crate::tenant::{Shared, Tenant};

const ANSWER_CLAIMS: [&str; 8] = [
    "iat",
    "exp",
    "aud",
    "iss",
    "sub",
    "auth0_guardian_method",
    "auth0_guardian_accepted",
    "auth0_guardian_reason",
];

#[derive(Serialize)]
struct Consent<'a> {
    id: &'a str,
    created_at: i64,
    expires_at: i64,
    requested_details: RequestedDetails<'a>,
}

#[derive(Serialize)]
struct RequestedDetails<'a> {
    audience: String,
    scope: Vec<&'a str>,
    binding_message: &'a Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    authorization_details: &'a Option<Box<RawValue>>,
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
    let token =
        credentials(&headers, "MFA-DPoP").ok_or_else(|| invalid_token("Authorization must be MFA-DPoP"))?;
    let (device, consent_id) = holder(&tenant, token)?;
    let proof =
        header(&headers, "mfa-dpop").ok_or_else(|| invalid_token("The MFA-DPoP header is missing"))?;
    check_proof(&tenant, &device, proof, token, &id)
        .map_err(|problem| invalid_token(format!("MFA-DPoP: {problem}")))?;

    let mut records = tenant.records();
    let transaction =
        records.by_consent(&id).filter(|it| id == consent_id && it.ask.binding_message.is_some());
    let transaction =
        transaction.ok_or_else(|| Refusal::guardian(404, "record_not_found", "There is no such consent"))?;
    transaction.consent_fetched = true;
    let ask = &transaction.ask;
    let requested_details = RequestedDetails {
        audience: ask.audience.clone().unwrap_or_else(|| format!("{}/userinfo", tenant.url)),
        scope: ask.scope.split_whitespace().collect(),
        binding_message: &ask.binding_message,
        authorization_details: &ask.authorization_details,
    };
    let (created_at, expires_at) = (transaction.created_at, transaction.expires_at);
    Ok(Json(Consent { id: &id, created_at, expires_at, requested_details }).into_response())
}

pub(super) async fn resolve(
    State(tenant): Shared,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<StatusCode, Refusal> {
    let token =
        credentials(&headers, "Bearer").ok_or_else(|| invalid_token("Authorization must be Bearer"))?;
    let (device, consent_id) = holder(&tenant, token)?;
    let Resolve { challenge_response } = body(&bytes)?;
    let refuse = |problem| invalid_token(format!("challenge_response: {problem}"));
    let claims = check_answer(&tenant, &device, &challenge_response).map_err(refuse)?;

    let mut records = tenant.records();
    let transaction = records.by_consent(&consent_id).filter(|it| it.stage(tenant.now()) == Stage::Pending);
    let transaction = transaction.ok_or_else(|| {
        Refusal::guardian(404, "login_transaction_not_found", "The request was already answered")
    })?;
    check_claim(&claims, "sub", &transaction.challenge).map_err(refuse)?;
    transaction.stage =
        if claims["auth0_guardian_accepted"] == true { Stage::Approved } else { Stage::Rejected };
    transaction.reason = claims["auth0_guardian_reason"].as_str().map(Into::into);
    Ok(StatusCode::NO_CONTENT)
}

/// The device that a transaction token was sent to, and the transaction's consent id.
fn holder(tenant: &Tenant, token: &str) -> Result<(Device, String), Refusal> {
    let claims = tenant.internal_key.verify(token).filter(|claims| claims["dai"].is_string());
    let claims = claims.ok_or_else(|| invalid_token("The transaction token is not from this tenant"))?;
    if claims["exp"].as_i64() <= Some(tenant.now()) {
        return Err(invalid_token("The transaction token has expired"));
    }
    let device = tenant.records().devices.get(claims["dai"].as_str().unwrap_or_default()).cloned();
    let device =
        device.ok_or_else(|| Refusal::guardian(401, "device_account_not_found", "The device was removed"))?;
    Ok((device, claims["jti"].as_str().unwrap_or_default().into()))
}

fn check_proof(tenant: &Tenant, device: &Device, proof: &str, token: &str, id: &str) -> Result<(), String> {
    let claims = verify(proof, &device.key, device.algorithm)?;
    let header = proof.split('.').next().and_then(|part| BASE64URL.decode(part).ok());
    let header: Value = header.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default();
    check_claim(&header, "typ", "dpop+jwt")?;
    if PublicKey::read(&header["jwk"])?.parts != device.key_parts {
        return Err("jwk is not the enrolled key".into());
    }
    check_claim(&claims, "htm", "GET")?;
    tenant.check_url(&claims, "htu", &format!("/rich-consents/{id}"))?;
    check_claim(&claims, "ath", &sha256(token))?;
    let now = tenant.now();
    if claims["iat"].as_i64().is_none_or(|issued| issued.abs_diff(now) > LEEWAY as u64) {
        return Err(format!("iat is more than {LEEWAY} seconds from now"));
    }
    let jti = claims["jti"].as_str().filter(|jti| !jti.is_empty()).ok_or("jti is missing")?;
    match tenant.records().used_ids.insert(sha256(format!("{} {jti}", device.id)), now + 2 * LEEWAY + 1) {
        Some(_) => Err("jti was used before".into()),
        None => Ok(()),
    }
}

/// All but `sub`, which needs the transaction.
fn check_answer(tenant: &Tenant, device: &Device, answer: &str) -> Result<Value, String> {
    let claims = verify(answer, &device.key, device.algorithm)?;
    tenant.check_url(&claims, "aud", RESOLVE)?;
    check_claim(&claims, "iss", &device.identifier)?;
    check_claim(&claims, "auth0_guardian_method", "push")?;
    check_times(&claims, tenant.now(), 30)?;
    let accepted =
        claims["auth0_guardian_accepted"].as_bool().ok_or("auth0_guardian_accepted must be true or false")?;
    if claims.get("auth0_guardian_reason").is_some_and(|reason| accepted || !reason.is_string()) {
        return Err("auth0_guardian_reason must be text, and goes only with a rejection".into());
    }
    let mut names = claims.as_object().into_iter().flat_map(|claims| claims.keys());
    match names.find(|name| !ANSWER_CLAIMS.contains(&name.as_str())) {
        Some(name) => Err(format!("{name} is not a claim of an answer")),
        None => Ok(claims),
    }
}
