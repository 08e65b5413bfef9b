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
    match (claims["iat"].as_i64(), claims["exp"].as_i64()) {
        (None, _) | (_, None) => Err("iat and exp must be whole numbers".into()),
        (Some(issued), _) if issued > now + LEEWAY => Err("iat is in the future".into()),
        (_, Some(expiry)) if expiry <= now => Err("exp has passed: the token has expired".into()),
        (Some(issued), Some(expiry)) if expiry.saturating_sub(issued) > longest => {
            Err(format!("exp is more than {longest} seconds after iat"))
        }
        _ => Ok(()),
    }
}

pub(crate) fn check_claim(claims: &Value, name: &str, expected: &str) -> Result<(), String> {
    if claims[name] == expected {
        Ok(())
    } else {
        Err(format!("{name} is not the expected value"))
    }
}
