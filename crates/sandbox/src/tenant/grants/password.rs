//! The password grant.

use crate::config::api::Api;
use crate::config::client::Client;
use crate::crypto::secrets::same_secret;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;
use crate::tenant::tokens::{self, Tokens};
use crate::tenant::{Tenant, apis, mfa, permissions};

/// Unless the config says that no second factor is needed, a right password gets `mfa_required`.
pub(crate) async fn exchange(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<Tokens, Refusal> {
    let user_id = check_password(
        tenant,
        request.require("username")?,
        request.require("password")?,
    )?;
    let api = apis::for_user(tenant, client, request)?;
    let scope = request
        .get("scope")
        .map_or_else(|| whole_scope(tenant, &user_id, api), Into::into);
    let mut ask = Ask::login(&client.id, &user_id, &scope);
    ask.audience = api.map(|api| api.identifier.clone());
    apis::narrow_scope(tenant, &mut ask);
    if tenant.options.config.password_is_enough {
        return tokens::for_login(tenant, ask.into(), Some("password")).await;
    }
    let refusal = Refusal::oauth(403, "mfa_required", "Multifactor authentication required");
    Err(refusal.with("mfa_token", mfa::login::token(tenant, &ask)?))
}

/// `openid`, and all of the API's. Where it lists none, the user's permissions stand in for them.
fn whole_scope(tenant: &Tenant, user_id: &str, api: Option<&Api>) -> String {
    let mut scopes = vec!["openid".to_owned()];
    match api {
        Some(api) if api.scopes.is_empty() && tenant.options.config.password_is_enough => {
            scopes.extend(permissions::held(
                &tenant.records(),
                user_id,
                &api.identifier,
            ));
        }
        Some(api) => scopes.extend_from_slice(&api.scopes),
        None => {}
    }
    scopes.join(" ")
}

fn check_password(tenant: &Tenant, name: &str, password: &str) -> Result<String, Refusal> {
    let (users, address) = (&tenant.records().users, name.to_lowercase());
    let user = users.by_email(&address).next().or(users.get(name));
    let profile = user.map(|user| &user.profile).filter(|profile| {
        let known = profile.password.as_deref();
        known.is_some_and(|known| same_secret(password, known))
    });
    let profile =
        profile.ok_or_else(|| Refusal::oauth(403, "invalid_grant", "Wrong email or password."))?;
    Ok(profile.user_id.clone())
}
