use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use ring::hmac;
use ring::signature::{
    RSA_PKCS1_2048_8192_SHA256, RSA_PSS_2048_8192_SHA256, RsaPublicKeyComponents,
};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use serde_json::value::RawValue;

const LEEWAY: i64 = 60;

/// What an approved request gives. The ID token has been verified.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Tokens {
    /// For the API.
    pub access_token: Secret,
    /// Says who approved.
    pub id_token: Secret,
    /// Only with the scope `offline_access`.
    pub refresh_token: Option<Secret>,
    /// How many seconds the access token lasts.
    pub expires_in: Option<u64>,
    /// The scopes that were granted.
    pub scope: Option<String>,
    /// The details that were approved, as the tenant wrote them.
    pub authorization_details: Option<Box<RawValue>>,
    /// The ID token's claims.
    #[serde(skip_deserializing)]
    pub claims: Value,
}

/// What an ID token must say.
pub(crate) struct Expected<'a> {
    pub(crate) issuer: &'a str,
    pub(crate) client_id: &'a str,
    pub(crate) user_id: Option<&'a str>,
    pub(crate) now: i64,
    pub(crate) jwks: &'a Value,
    /// Auth0 signs with this for an application that is set to HS256.
    pub(crate) client_secret: Option<&'a Secret>,
}

impl Expected<'_> {
    pub(crate) fn verify(&self, token: &str) -> Result<Value, &'static str> {
        let claims = self.signed_claims(token)?;
        let audiences = claims["aud"]
            .as_array()
            .map_or(std::slice::from_ref(&claims["aud"]), Vec::as_slice);
        if claims["iss"] != self.issuer {
            Err("another issuer made it")
        } else if !audiences.iter().any(|audience| audience == self.client_id)
            || (audiences.len() > 1 && claims["azp"] != self.client_id)
        {
            Err("it is for another client")
        } else if self.user_id.is_some_and(|user_id| claims["sub"] != user_id) {
            Err("it is about another user")
        } else if claims["exp"]
            .as_i64()
            .is_none_or(|expiry| expiry < self.now - LEEWAY)
        {
            Err("it has expired")
        } else {
            Ok(claims)
        }
    }

    fn signed_claims(&self, token: &str) -> Result<Value, &'static str> {
        let json = |part| serde_json::from_slice::<Value>(&BASE64URL.decode(part).ok()?).ok();
        let parts = token.rsplit_once('.').and_then(|(message, signature)| {
            let (header, claims) = message.split_once('.')?;
            Some((
                json(header)?,
                json(claims)?,
                message.as_bytes(),
                BASE64URL.decode(signature).ok()?,
            ))
        });
        let (header, claims, message, signature) = parts.ok_or("it is not a JWT")?;
        let signed_by_tenant = |algorithm| {
            let keys = self.jwks["keys"].as_array().into_iter().flatten();
            keys.filter(|key| header["kid"].is_null() || key["kid"] == header["kid"])
                .filter_map(rsa_key)
                .any(|key| key.verify(algorithm, message, &signature).is_ok())
        };
        let valid = match (header["alg"].as_str(), self.client_secret) {
            (Some("RS256"), _) => signed_by_tenant(&RSA_PKCS1_2048_8192_SHA256),
            (Some("PS256"), _) => signed_by_tenant(&RSA_PSS_2048_8192_SHA256),
            (Some("HS256"), Some(secret)) => hmac::verify(
                &hmac::Key::new(hmac::HMAC_SHA256, secret.expose().as_bytes()),
                message,
                &signature,
            )
            .is_ok(),
            _ => return Err("its algorithm is not RS256, PS256, or HS256 with a client secret"),
        };
        if valid {
            Ok(claims)
        } else {
            Err("its signature matches none of the tenant's keys")
        }
    }
}

fn rsa_key(jwk: &Value) -> Option<RsaPublicKeyComponents<Vec<u8>>> {
    let number = |name: &str| {
        let bytes = BASE64URL.decode(jwk[name].as_str()?).ok()?;
        Some(bytes.into_iter().skip_while(|byte| *byte == 0).collect())
    };
    Some(RsaPublicKeyComponents {
        n: number("n")?,
        e: number("e")?,
    })
}
