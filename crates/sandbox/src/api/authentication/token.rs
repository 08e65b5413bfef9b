//! `POST /oauth/token` and `POST /oauth/revoke`.

use axum::Json;
use axum::extract::State;

use crate::config::client::{Client, GrantType};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::browser::code;
use crate::tenant::mfa::{codes, login};
use crate::tenant::polling::{Polled, poll};
use crate::tenant::tokens::{CIBA, MFA_OOB, MFA_OTP, MFA_RECOVERY_CODE, PASSWORD_REALM, Tokens};
use crate::tenant::{Shared, Tenant, apis, clients, tokens};

pub(super) async fn token(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Json<Tokens>, Refusal> {
    let client = clients::authenticate(&tenant, &request, "/oauth/token")?;
    let name = request.require("grant_type")?;
    let grant = grant_type(name)?;
    clients::allow(client, grant, name)?;
    let tokens = match grant {
        GrantType::Ciba => backchannel(&tenant, &request, client).await,
        GrantType::Mfa => second_factor(&tenant, &request, client, name).await,
        GrantType::Password => Err(login::demand(&tenant, &request, client)?),
        GrantType::RefreshToken => tokens::refresh(&tenant, &request, &client.id).await,
        GrantType::AuthorizationCode => {
            let ask = code::exchange(&tenant, &request, &client.id)?;
            tokens::for_login(&tenant, ask.into()).await
        }
        GrantType::ClientCredentials => {
            let ask = apis::for_client(&tenant, client, &request)?;
            tokens::issue(&tenant, &ask, Some("client-credentials")).await
        }
    };
    tokens.map(Json)
}

pub(super) async fn revoke(State(tenant): Shared, request: Parameters) -> Result<(), Refusal> {
    let client = clients::authenticate(&tenant, &request, "/oauth/revoke")?;
    tokens::revoke(&tenant, request.require("token")?, &client.id);
    Ok(())
}

fn grant_type(name: &str) -> Result<GrantType, Refusal> {
    match name {
        CIBA => Ok(GrantType::Ciba),
        MFA_OOB | MFA_OTP | MFA_RECOVERY_CODE => Ok(GrantType::Mfa),
        "password" | PASSWORD_REALM => Ok(GrantType::Password),
        "refresh_token" => Ok(GrantType::RefreshToken),
        "authorization_code" => Ok(GrantType::AuthorizationCode),
        "client_credentials" => Ok(GrantType::ClientCredentials),
        _ => {
            let description = format!("grant_type is not supported: {name}");
            Err(Refusal::oauth(400, "unsupported_grant_type", description))
        }
    }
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
                ask.client_id == client.id && ask.user_id == login.user_id && !ask.has_consent()
            })?;
            tokens::redeem(tenant, id).await
        }
        MFA_OTP => {
            codes::use_one_time_code(tenant, &login.user_id, request.require("otp")?)?;
            tokens::for_login(tenant, login.into()).await
        }
        _ => {
            let next = codes::use_recovery_code(
                tenant,
                &login.user_id,
                request.require("recovery_code")?,
            )?;
            let mut tokens = tokens::for_login(tenant, login.into()).await?;
            tokens.recovery_code = Some(next);
            Ok(tokens)
        }
    }
}
