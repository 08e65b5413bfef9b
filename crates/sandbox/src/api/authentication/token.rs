//! `POST /oauth/token`.

use axum::Json;
use axum::extract::State;

use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;
use crate::tenant::clients::authenticate;
use crate::tenant::polling::poll;
use crate::tenant::tokens::{CIBA, MFA_OOB, PASSWORD_REALM, Tokens};
use crate::tenant::{Shared, mfa, tokens};

pub(super) async fn token(
    State(tenant): Shared,
    request: Parameters,
) -> Result<Json<Tokens>, Refusal> {
    let client = &authenticate(&tenant, &request, "/oauth/token")?.id;
    let tokens = match request.require("grant_type")? {
        CIBA => {
            let id = request.require("auth_req_id")?;
            let denied = Refusal::oauth(
                400,
                "access_denied",
                "The user rejected the request, or it has expired",
            );
            poll(&tenant, "auth_req_id", id, denied, |ask| {
                ask.client_id == *client && ask.binding_message.is_some()
            })?;
            tokens::redeem(&tenant, id).await
        }
        MFA_OOB => {
            let (login, id) = (
                mfa::login(&tenant, request.require("mfa_token")?)?,
                request.require("oob_code")?,
            );
            let denied = Refusal::oauth(400, "access_denied", "MFA Authorization rejected.");
            let theirs = |ask: &Ask| ask.client_id == *client && ask.user_id == login.user_id;
            poll(&tenant, "oob_code", id, denied, |ask| {
                theirs(ask) && ask.binding_message.is_none()
            })?;
            tokens::redeem(&tenant, id).await
        }
        "refresh_token" => {
            tokens::issue(&tenant, &*tokens::refreshed(&tenant, &request, client)?).await
        }
        "password" | PASSWORD_REALM => Err(mfa::demand(&tenant, &request, client)?),
        other => Err(Refusal::oauth(
            400,
            "unsupported_grant_type",
            format!("grant_type is not supported: {other}"),
        )),
    };
    tokens.map(Json)
}
