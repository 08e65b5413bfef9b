//! Checks anybody's tokens.

use jsonwebtoken::{Algorithm, DecodingKey, Validation};
use serde_json::Value;

/// How far another machine's clock may differ from the tenant's.
pub(crate) const LEEWAY: i64 = 30;

/// Checks the signature alone. Callers check the claims, against the tenant's movable clock.
pub(crate) fn verify(
    token: &str,
    key: &DecodingKey,
    algorithm: Algorithm,
) -> Result<Value, String> {
    let mut validation = Validation::new(algorithm);
    validation.required_spec_claims.clear();
    (
        validation.validate_exp,
        validation.validate_nbf,
        validation.validate_aud,
    ) = (false, false, false);
    let token = jsonwebtoken::decode(token, key, &validation);
    token
        .map(|token| token.claims)
        .map_err(|error| format!("the signature does not match the key ({error})"))
}

/// Checks `iat` and `exp`, and that the token was not made to last longer than `longest` seconds.
pub(crate) fn check_times(claims: &Value, now: i64, longest: i64) -> Result<(), String> {
    let (Some(issued), Some(expiry)) = (claims["iat"].as_f64(), claims["exp"].as_f64()) else {
        return Err("iat and exp must be numbers".into());
    };
    if issued > (now + LEEWAY) as f64 {
        Err("iat is in the future".into())
    } else if expiry <= now as f64 {
        Err("exp has passed: the token has expired".into())
    } else if (expiry - issued).floor() > longest as f64 {
        // Floored, because a signer may read its clock once for each claim.
        Err(format!("exp is more than {longest} seconds after iat"))
    } else {
        Ok(())
    }
}

/// A time in whole seconds. RFC 7519 allows a fraction, and Guardian.swift writes one.
pub(crate) fn time_claim(claims: &Value, name: &str) -> Option<i64> {
    claims[name].as_f64().map(|seconds| seconds as i64)
}

/// `aud` is one text or a list.
pub(crate) fn has_audience(claims: &Value, audience: &str) -> bool {
    match &claims["aud"] {
        Value::Array(several) => several.iter().any(|one| one == audience),
        one => one == audience,
    }
}

pub(crate) fn check_claim(claims: &Value, name: &str, expected: &str) -> Result<(), String> {
    if claims[name] == expected {
        Ok(())
    } else {
        Err(format!("{name} is not the expected value"))
    }
}
