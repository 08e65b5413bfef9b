use axum::Json;
use axum::extract::State;
use serde_json::{Value, json};

use crate::http::refusal::Refusal;
use crate::tenant::Shared;
use crate::tenant::tokens::{CIBA, MFA_OOB};

pub(super) async fn configuration(State(tenant): Shared) -> Json<Value> {
    let at = |path: &str| format!("{}{path}", tenant.url);
    Json(json!({
        "issuer": tenant.issuer(),
        // OpenID Connect Discovery demands this one, though the sandbox has no login page.
        "authorization_endpoint": at("/authorize"),
        "token_endpoint": at("/oauth/token"),
        "userinfo_endpoint": at("/userinfo"),
        "jwks_uri": at("/.well-known/jwks.json"),
        "mfa_challenge_endpoint": at("/mfa/challenge"),
        "backchannel_authentication_endpoint": at("/bc-authorize"),
        "backchannel_token_delivery_modes_supported": ["poll"],
        "mtls_endpoint_aliases": {
            "token_endpoint": at("/oauth/token"),
            "userinfo_endpoint": at("/userinfo"),
            "backchannel_authentication_endpoint": at("/bc-authorize"),
        },
        "grant_types_supported": [CIBA, MFA_OOB, "refresh_token", "password"],
        "scopes_supported": ["openid", "profile", "email", "offline_access"],
        "response_types_supported": ["code"],
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
        "token_endpoint_auth_signing_alg_values_supported": ["RS256", "RS384", "PS256"],
        "token_endpoint_auth_methods_supported": [
            "client_secret_basic",
            "client_secret_post",
            "private_key_jwt",
            "tls_client_auth",
            "self_signed_tls_client_auth",
        ],
    }))
}

pub(super) async fn keys(State(tenant): Shared) -> Result<Json<Value>, Refusal> {
    Ok(Json(json!({"keys": [tenant.token_key().await?.jwk]})))
}
