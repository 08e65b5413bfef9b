//! The tokens that say that the first factor has passed.

use serde_json::json;

use crate::config::client::Client;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;
use crate::tenant::{MFA_API, Tenant, tokens};

const MFA_TOKEN_LIFETIME: i64 = 600;

/// Who calls the MFA API.
pub(crate) struct Caller {
    pub(crate) ask: Ask,
    /// Whether they hold an access token for it, and so have passed a second factor.
    pub(crate) has_access_token: bool,
}

/// An `mfa_token`: a login whose first factor has passed.
pub(crate) fn token(tenant: &Tenant, ask: &Ask) -> Result<String, Refusal> {
    tenant.internal_key.sign(&json!({
        "sub": ask.user_id,
        "azp": ask.client_id,
        "scope": ask.scope,
        "api": ask.audience,
        "exp": tenant.now() + MFA_TOKEN_LIFETIME,
    }))
}

/// Reads an `mfa_token`, or an access token for the MFA API that has this scope.
pub(crate) fn caller(tenant: &Tenant, token: &str, scope: &str) -> Result<Caller, Refusal> {
    let holder =
        tokens::holder(tenant, token).filter(|ask| ask.audience == Some(tenant.at(MFA_API)));
    let has_access_token = holder.is_some();
    let ask = match holder {
        Some(ask) if ask.has_scope(scope) => ask,
        Some(_) => return Err(insufficient_scope(scope)),
        None => read_token(tenant, token)?,
    };
    Ok(Caller {
        ask: ask.with_second_factor(),
        has_access_token,
    })
}

/// The login that a client's `mfa_token` parameter stands for. An access token may stand in, to
/// confirm a factor that it has added.
pub(crate) fn of_client(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<Ask, Refusal> {
    let ask = caller(tenant, request.require("mfa_token")?, "enroll")?.ask;
    if ask.client_id != client.id {
        return Err(Refusal::oauth(
            401,
            "invalid_grant",
            "mfa_token is another client's",
        ));
    }
    Ok(ask)
}

pub(crate) fn insufficient_scope(scope: &str) -> Refusal {
    let description = format!("This needs an access token for the MFA API with the scope {scope}");
    Refusal::oauth(403, "insufficient_scope", description)
}

fn read_token(tenant: &Tenant, token: &str) -> Result<Ask, Refusal> {
    let claims = tenant.internal_key.verify(token).unwrap_or_default();
    let text = |name: &str| claims[name].as_str();
    let (Some(client), Some(user), Some(scope)) = (text("azp"), text("sub"), text("scope")) else {
        return Err(Refusal::oauth(401, "invalid_grant", "Malformed mfa_token"));
    };
    if claims["exp"].as_i64() <= Some(tenant.now()) {
        return Err(Refusal::oauth(401, "expired_token", "mfa_token is expired"));
    }
    Ok(Ask {
        audience: text("api").map(Into::into),
        ..Ask::login(client, user, scope)
    })
}
