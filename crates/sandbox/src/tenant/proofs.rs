//! Checks what devices sign.

use axum::http::HeaderMap;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use serde_json::Value;

use crate::crypto::jwt::{LEEWAY, check_claim, check_times, time_claim};
use crate::crypto::public_key::PublicKey;
use crate::crypto::secrets::{same_secret, sha256};
use crate::http::headers::credentials;
use crate::http::refusal::{Refusal, invalid_token};
use crate::state::devices::Device;
use crate::state::records::Records;
use crate::tenant::Tenant;

pub(crate) const RESOLVE: &str = "/appliance-mfa/api/resolve-transaction";

pub(crate) const ACCOUNTS: &str = "/appliance-mfa/api/device-accounts";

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

/// The device that a transaction token was sent to, and the transaction's consent id.
pub(crate) fn holder(tenant: &Tenant, token: &str) -> Result<(Device, String), Refusal> {
    let claims = tenant
        .internal_key
        .verify(token)
        .filter(|claims| claims["dai"].is_string());
    let claims =
        claims.ok_or_else(|| invalid_token("The transaction token is not from this tenant"))?;
    if claims["exp"].as_i64() <= Some(tenant.now()) {
        return Err(invalid_token("The transaction token has expired"));
    }
    let device = tenant
        .records()
        .users
        .device(claims["dai"].as_str().unwrap_or_default())
        .cloned();
    let device = device.ok_or_else(|| {
        Refusal::guardian(401, "device_account_not_found", "The device was removed")
    })?;
    Ok((device, claims["jti"].as_str().unwrap_or_default().into()))
}

pub(crate) fn check_proof(
    tenant: &Tenant,
    device: &Device,
    proof: &str,
    token: &str,
    id: &str,
) -> Result<(), String> {
    let claims = device.key.verify(proof)?;
    let header = proof
        .split('.')
        .next()
        .and_then(|part| BASE64URL.decode(part).ok());
    let header: Value = header
        .and_then(|bytes| serde_json::from_slice(&bytes).ok())
        .unwrap_or_default();
    check_claim(&header, "typ", "dpop+jwt")?;
    if PublicKey::read(&header["jwk"])?.parts != device.key.parts {
        return Err("jwk is not the enrolled key".into());
    }
    check_claim(&claims, "htm", "GET")?;
    tenant.check_url(&claims, "htu", &format!("/rich-consents/{id}"))?;
    check_claim(&claims, "ath", &sha256(token))?;
    let now = tenant.now();
    if time_claim(&claims, "iat").is_none_or(|issued| issued.abs_diff(now) > LEEWAY as u64) {
        return Err(format!("iat is more than {LEEWAY} seconds from now"));
    }
    tenant.use_jti(&claims, &device.id, now + 2 * LEEWAY + 1)
}

/// All but `sub`, which needs the transaction.
pub(crate) fn check_answer(
    tenant: &Tenant,
    device: &Device,
    answer: &str,
) -> Result<Value, String> {
    let claims = device.key.verify(answer)?;
    tenant.check_url(&claims, "aud", RESOLVE)?;
    check_claim(&claims, "iss", &device.identifier)?;
    check_claim(&claims, "auth0_guardian_method", "push")?;
    check_times(&claims, tenant.now(), 30)?;
    let accepted = claims["auth0_guardian_accepted"]
        .as_bool()
        .ok_or("auth0_guardian_accepted must be true or false")?;
    if claims
        .get("auth0_guardian_reason")
        .is_some_and(|reason| accepted || !reason.is_string())
    {
        return Err("auth0_guardian_reason must be text, and goes only with a rejection".into());
    }
    let mut names = claims
        .as_object()
        .into_iter()
        .flat_map(|claims| claims.keys());
    match names.find(|name| !ANSWER_CLAIMS.contains(&name.as_str())) {
        Some(name) => Err(format!("{name} is not a claim of an answer")),
        None => Ok(claims),
    }
}

pub(crate) fn authenticated(
    tenant: &Tenant,
    records: &Records,
    id: &str,
    headers: &HeaderMap,
) -> Result<Device, Refusal> {
    let token = credentials(headers, "Bearer")
        .ok_or_else(|| invalid_token("Authorization must be Bearer"))?;
    let device = records.users.device(id);
    let device = device.ok_or_else(|| {
        Refusal::guardian(404, "device_account_not_found", "There is no such device")
    })?;
    // Older clients send the token that the enrollment gave them.
    if !same_secret(token, &device.token) {
        let checked = device.key.verify(token).and_then(|claims| {
            tenant.check_url(&claims, "aud", ACCOUNTS)?;
            check_claim(&claims, "iss", &device.id)?;
            check_claim(&claims, "sub", &device.user_id)?;
            check_times(&claims, tenant.now(), 2 * 60 * 60)
        });
        checked.map_err(invalid_token)?;
    }
    Ok(device.clone())
}
