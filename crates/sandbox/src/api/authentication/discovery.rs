use axum::Json;
use axum::extract::State;
use serde_json::{Value, json};

use crate::http::refusal::Refusal;
use crate::tenant::Shared;
use crate::tenant::tokens::{CIBA, DEVICE_CODE, MFA_OOB, MFA_OTP, MFA_RECOVERY_CODE, TOKEN_VAULT};

pub(super) async fn configuration(State(tenant): Shared) -> Json<Value> {
    let at = |path: &str| tenant.at(path);
    Json(json!({
        "issuer": tenant.issuer(),
        "authorization_endpoint": at("/authorize"),
        "token_endpoint": at("/oauth/token"),
        "userinfo_endpoint": at("/userinfo"),
        "revocation_endpoint": at("/oauth/revoke"),
        "end_session_endpoint": at("/oidc/logout"),
        "pushed_authorization_request_endpoint": at("/oauth/par"),
        "device_authorization_endpoint": at("/oauth/device/code"),
        "jwks_uri": at("/.well-known/jwks.json"),
        "mfa_challenge_endpoint": at("/mfa/challenge"),
        "backchannel_authentication_endpoint": at("/bc-authorize"),
        "backchannel_token_delivery_modes_supported": ["poll"],
        "mtls_endpoint_aliases": {
            "token_endpoint": at("/oauth/token"),
            "userinfo_endpoint": at("/userinfo"),
            "revocation_endpoint": at("/oauth/revoke"),
            "backchannel_authentication_endpoint": at("/bc-authorize"),
            "pushed_authorization_request_endpoint": at("/oauth/par"),
        },
        "grant_types_supported": [
            CIBA,
            MFA_OOB,
            MFA_OTP,
            MFA_RECOVERY_CODE,
            "authorization_code",
            "client_credentials",
            "refresh_token",
            "password",
            "implicit",
            DEVICE_CODE,
            TOKEN_VAULT,
        ],
        "scopes_supported": ["openid", "profile", "email", "offline_access"],
        "response_types_supported": ["code", "id_token", "code id_token"],
        "response_modes_supported": ["query", "fragment", "form_post", "web_message"],
        "code_challenge_methods_supported": ["S256"],
        "subject_types_supported": ["public"],
        "id_token_signing_alg_values_supported": ["RS256"],
        "token_endpoint_auth_signing_alg_values_supported": ["RS256", "RS384", "PS256"],
        "token_endpoint_auth_methods_supported": [
            "client_secret_basic",
            "client_secret_post",
            "private_key_jwt",
            "tls_client_auth",
            "self_signed_tls_client_auth",
            "none",
        ],
    }))
}

pub(super) async fn keys(State(tenant): Shared) -> Result<Json<Value>, Refusal> {
    Ok(Json(json!({"keys": [tenant.token_key().await?.jwk]})))
}
