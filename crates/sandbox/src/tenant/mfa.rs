//! Logins whose first factor has passed.

use serde_json::json;

use crate::crypto::secrets::same_secret;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;
use crate::tenant::{Tenant, ciba};

const MFA_TOKEN_LIFETIME: i64 = 600;

/// The password grant never gives tokens here: a right password gets `mfa_required`.
pub(crate) fn demand(
    tenant: &Tenant,
    request: &Parameters,
    client: &str,
) -> Result<Refusal, Refusal> {
    let (name, password) = (request.require("username")?, request.require("password")?);
    let user = tenant
        .options
        .config
        .users
        .iter()
        .find(|user| user.email.as_deref() == Some(name) || user.id.get_ref() == name);
    let user = user.filter(|user| {
        user.password
            .as_ref()
            .is_some_and(|known| same_secret(password, known))
    });
    let user =
        user.ok_or_else(|| Refusal::oauth(403, "invalid_grant", "Wrong username or password"))?;
    let mut ask = Ask::login(
        client,
        user.id.get_ref(),
        request.get("scope").unwrap_or("openid"),
    );
    ask.audience = ciba::api(tenant, request)?.map(|api| api.identifier.clone());
    Ok(
        Refusal::oauth(403, "mfa_required", "A second factor is required")
            .with("mfa_token", token(tenant, &ask)?),
    )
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

pub(crate) fn login(tenant: &Tenant, token: &str) -> Result<Ask, Refusal> {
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
