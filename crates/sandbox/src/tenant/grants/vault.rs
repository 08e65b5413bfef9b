//! Token Vault: a user's token from this tenant, for their token at another provider.

use serde_json::{Value, json};

use crate::config::client::Client;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::grants::refresh;
use crate::tenant::{Tenant, tokens};

const REFRESH_TOKEN: &str = "urn:ietf:params:oauth:token-type:refresh_token";
const ACCESS_TOKEN: &str = "urn:ietf:params:oauth:token-type:access_token";
const PROVIDERS_TOKEN: &str = "http://auth0.com/oauth/token-type/federated-connection-access-token";
const LIFETIME: i64 = 3600;

pub(crate) fn exchange(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<Value, Refusal> {
    if request.require("requested_token_type")? != PROVIDERS_TOKEN {
        return Err(Refusal::invalid(format!(
            "requested_token_type must be {PROVIDERS_TOKEN}"
        )));
    }
    let (connection, hint) = (request.require("connection")?, request.get("login_hint"));
    let user_id = subject(tenant, request, client)?;
    let records = tenant.records();
    let user = records.users.get(&user_id);
    let mut accounts = user
        .iter()
        .flat_map(|user| &user.profile.connected_accounts);
    let account = accounts.find(|it| {
        it.connection == connection && (hint.is_none() || hint == it.login_hint.as_deref())
    });
    let account = account.ok_or_else(|| {
        Refusal::oauth(401, "federated_connection_refresh_token_not_found", "The user has no such connected account")
            .because(format!("none of the connected_accounts of {user_id} is at {connection}, with any login_hint that was sent"))
    })?;
    Ok(json!({
        "access_token": account.access_token,
        "scope": account.scopes.join(" "),
        "expires_in": LIFETIME,
        "issued_token_type": PROVIDERS_TOKEN,
        "token_type": "Bearer",
    }))
}

/// Whose the subject token is.
fn subject(tenant: &Tenant, request: &Parameters, client: &Client) -> Result<String, Refusal> {
    let token = request.require("subject_token")?;
    match request.require("subject_token_type")? {
        REFRESH_TOKEN if client.refresh_token.rotates() => Err(Refusal::oauth(
            403,
            "unauthorized_client",
            "Token Vault can't be used by a client whose refresh tokens rotate",
        )),
        REFRESH_TOKEN => {
            let found = refresh::find(
                &mut tenant.records().refresh_tokens,
                token,
                client,
                tenant.now(),
            )?;
            Ok(found.ask.user_id.clone())
        }
        ACCESS_TOKEN => match tokens::holder(tenant, token) {
            Some(ask) => Ok(ask.user_id),
            None => Err(Refusal::oauth(
                403,
                "invalid_grant",
                "subject_token is not a current access token",
            )),
        },
        _ => Err(Refusal::invalid(format!(
            "subject_token_type must be {REFRESH_TOKEN} or {ACCESS_TOKEN}"
        ))),
    }
}
