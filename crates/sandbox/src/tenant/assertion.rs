//! Private Key JWT (RFC 7523).

use jsonwebtoken::{Algorithm, DecodingKey};
use serde_json::Value;

use crate::crypto::jwt::{LEEWAY, check_claim, has_audience, time_claim, verify};
use crate::tenant::{OTHER_URL, Tenant};

const LIFETIME: i64 = 300;
const STRICT_SIZE: usize = 2048;
const STRICT_CLAIM_LENGTH: usize = 64;
const STRICT_LEEWAY: i64 = 10;

/// `registered` is the algorithm that the config names for the key.
pub(super) fn check(
    tenant: &Tenant,
    client_id: &str,
    key: &DecodingKey,
    registered: Option<Algorithm>,
    assertion: &str,
    route: &str,
) -> Result<(), String> {
    let header = jsonwebtoken::decode_header(assertion).map_err(|_| "it is not a JWT")?;
    if !matches!(
        header.alg,
        Algorithm::RS256 | Algorithm::RS384 | Algorithm::PS256
    ) {
        return Err("alg must be RS256, RS384 or PS256".into());
    }
    if let Some(expected) = registered.or(tenant.is_strict().then_some(Algorithm::RS256))
        && header.alg != expected
    {
        return Err(format!(
            "alg must be the client's signing_alg, {expected:?}"
        ));
    }
    let claims = verify(assertion, key, header.alg)?;
    if tenant.is_strict() {
        check_sizes(assertion, &claims)?;
    }
    check_claim(&claims, "iss", client_id)?;
    check_claim(&claims, "sub", client_id)?;
    let accepted = ["/", "/oauth/token", route].map(|path| tenant.at(path));
    if !accepted.iter().any(|url| has_audience(&claims, url)) {
        return Err(format!("aud must be {}. {OTHER_URL}", tenant.issuer()));
    }
    let expiry = check_times(tenant, &claims)?;
    tenant.use_jti(&claims, client_id, expiry)
}

fn check_sizes(assertion: &str, claims: &Value) -> Result<(), String> {
    if assertion.len() > STRICT_SIZE {
        return Err(format!("it has more than {STRICT_SIZE} bytes"));
    }
    let length = |name: &str| claims[name].as_str().unwrap_or_default().chars().count();
    match ["iss", "sub", "jti"]
        .into_iter()
        .find(|name| length(name) > STRICT_CLAIM_LENGTH)
    {
        Some(name) => Err(format!(
            "{name} has more than {STRICT_CLAIM_LENGTH} characters"
        )),
        None => Ok(()),
    }
}

/// Gives the expiry.
fn check_times(tenant: &Tenant, claims: &Value) -> Result<i64, String> {
    let now = tenant.now();
    let leeway = if tenant.is_strict() {
        STRICT_LEEWAY
    } else {
        LEEWAY
    };
    let expiry = time_claim(claims, "exp").ok_or("exp is missing")?;
    if expiry <= now {
        return Err("exp has passed".into());
    }
    if expiry > now + LIFETIME + leeway {
        return Err(format!("exp is more than {LIFETIME} seconds away"));
    }
    if time_claim(claims, "iat").max(time_claim(claims, "nbf")) > Some(now + leeway) {
        return Err("iat or nbf is in the future".into());
    }
    Ok(expiry)
}
