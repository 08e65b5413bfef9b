//! `POST /oauth/token` and `POST /oauth/revoke`.

use axum::extract::State;
use axum::response::{IntoResponse, Response};
use axum::{Extension, Json};

use crate::config::client::{Client, GrantType};
use crate::http::parameters::Parameters;
use crate::http::peer::CallingClient;
use crate::http::refusal::Refusal;
use crate::state::transactions::Flow;
use crate::tenant::browser::code;
use crate::tenant::grants::{password, refresh, vault};
use crate::tenant::mfa::{codes, login};
use crate::tenant::polling::{Polled, poll};
use crate::tenant::tokens::{
    CIBA, DEVICE_CODE, MFA_OOB, MFA_OTP, MFA_RECOVERY_CODE, PASSWORD_REALM, TOKEN_VAULT, Tokens,
};
use crate::tenant::{Shared, Tenant, apis, clients, tokens};

pub(super) async fn token(
    State(tenant): Shared,
    request: Parameters,
) -> Result<impl IntoResponse, Refusal> {
    let client = clients::authenticate(&tenant, &request, "/oauth/token")?;
    Ok((
        Extension(CallingClient(client.id.clone())),
        exchange(&tenant, &request, client).await,
    ))
}

pub(super) async fn revoke(
    State(tenant): Shared,
    request: Parameters,
) -> Result<impl IntoResponse, Refusal> {
    let client = clients::authenticate(&tenant, &request, "/oauth/revoke")?;
    refresh::revoke(&tenant, request.require("token")?, client);
    Ok(Extension(CallingClient(client.id.clone())))
}

async fn exchange(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<Response, Refusal> {
    let name = request.require("grant_type")?;
    let grant = grant_type(name)?;
    clients::allow(client, grant, name)?;
    let tokens = match grant {
        GrantType::Ciba => backchannel(tenant, request, client).await,
        GrantType::Mfa => second_factor(tenant, request, client, name).await,
        GrantType::Password => password::exchange(tenant, request, client).await,
        GrantType::RefreshToken => refresh::exchange(tenant, request, client).await,
        GrantType::AuthorizationCode => code::exchange(tenant, request, &client.id).await,
        GrantType::DeviceCode => device(tenant, request, client).await,
        GrantType::ClientCredentials => {
            let ask = apis::for_client(tenant, client, request)?;
            tokens::issue(tenant, &ask, Some("client-credentials")).await
        }
        GrantType::TokenVault => {
            return Ok(Json(vault::exchange(tenant, request, client)?).into_response());
        }
        GrantType::Implicit => Err(unsupported(name)),
    };
    Ok(Json(tokens?).into_response())
}

fn grant_type(name: &str) -> Result<GrantType, Refusal> {
    match name {
        CIBA => Ok(GrantType::Ciba),
        MFA_OOB | MFA_OTP | MFA_RECOVERY_CODE => Ok(GrantType::Mfa),
        "password" | PASSWORD_REALM => Ok(GrantType::Password),
        "refresh_token" => Ok(GrantType::RefreshToken),
        "authorization_code" => Ok(GrantType::AuthorizationCode),
        "client_credentials" => Ok(GrantType::ClientCredentials),
        DEVICE_CODE => Ok(GrantType::DeviceCode),
        TOKEN_VAULT => Ok(GrantType::TokenVault),
        _ => Err(unsupported(name)),
    }
}

fn unsupported(name: &str) -> Refusal {
    Refusal::oauth(
        400,
        "unsupported_grant_type",
        format!("grant_type is not supported: {name}"),
    )
}

async fn device(tenant: &Tenant, request: &Parameters, client: &Client) -> Result<Tokens, Refusal> {
    let id = request.require("device_code")?;
    poll(tenant, Polled::DeviceCode, id, |ask| {
        ask.client_id == client.id && ask.flow == Flow::DeviceCode
    })?;
    tokens::redeem(tenant, id).await
}

async fn backchannel(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<Tokens, Refusal> {
    let id = request.require("auth_req_id")?;
    poll(tenant, Polled::Backchannel, id, |ask| {
        ask.client_id == client.id && ask.binding_message.is_some()
    })?;
    tokens::redeem(tenant, id).await
}

async fn second_factor(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
    grant: &str,
) -> Result<Tokens, Refusal> {
    let login = login::of_client(tenant, request, client)?;
    match grant {
        MFA_OOB => {
            let id = request.require("oob_code")?;
            poll(tenant, Polled::SecondFactor, id, |ask| {
                let is_a_challenge = ask.flow == Flow::Direct && !ask.has_consent();
                is_a_challenge && ask.client_id == client.id && ask.user_id == login.user_id
            })?;
            tokens::redeem(tenant, id).await
        }
        MFA_OTP => {
            codes::use_one_time_code(tenant, &login.user_id, request.require("otp")?)?;
            tokens::for_login(tenant, login.into(), None).await
        }
        _ => {
            let next = codes::use_recovery_code(
                tenant,
                &login.user_id,
                request.require("recovery_code")?,
            )?;
            let mut tokens = tokens::for_login(tenant, login.into(), None).await?;
            tokens.recovery_code = Some(next);
            Ok(tokens)
        }
    }
}
