//! Which API a client may ask for, and which scopes it gets there.

use crate::config::api::{AccessPolicy, Api, MANAGEMENT};
use crate::config::client::{Client, ClientGrant};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::Ask;
use crate::tenant::{MANAGEMENT_API, MFA_API, Tenant, USERINFO, permissions};

const OPENID_SCOPES: [&str; 6] = [
    "openid",
    "profile",
    "email",
    "address",
    "phone",
    "offline_access",
];

/// Those of the routes that the sandbox serves.
const MANAGEMENT_SCOPES: &str = "read:users create:users delete:users read:authentication_methods \
    create:guardian_enrollment_tickets read:guardian_enrollments delete:guardian_enrollments \
    update:users read:roles create:roles update:roles delete:roles";

/// The API that a client asks for on a user's behalf. `None` stands for `/userinfo` alone.
pub(crate) fn for_user<'a>(
    tenant: &'a Tenant,
    client: &Client,
    request: &Parameters,
) -> Result<Option<&'a Api>, Refusal> {
    let (name, identifier) = match (request.get("audience"), request.get("resource")) {
        (Some(audience), _) => ("audience", audience),
        (None, Some(resource)) if tenant.options.config.resource_stands_in => {
            ("resource", resource)
        }
        _ => return Ok(None),
    };
    if identifier == tenant.at(USERINFO) {
        return Ok(None);
    }
    let api = tenant
        .api(identifier)
        .ok_or_else(|| Refusal::invalid(format!("{name} names no registered API: {identifier}")))?;
    match api.access_policy {
        AccessPolicy::AllowAll => Ok(Some(api)),
        AccessPolicy::RequireClientGrant if client.grant(identifier).is_some() => Ok(Some(api)),
        _ => Err(not_authorized(client, identifier).because("the API's access_policy forbids it")),
    }
}

/// The same for a person at the pages, where Auth0 is known to word an unknown API otherwise.
pub(crate) fn for_pages<'a>(
    tenant: &'a Tenant,
    client: &Client,
    request: &Parameters,
) -> Result<Option<&'a Api>, Refusal> {
    match request.get("audience") {
        Some(name) if name != tenant.at(USERINFO) && tenant.api(name).is_none() => {
            let refusal =
                Refusal::oauth(403, "access_denied", format!("Service not found: {name}"));
            Err(refusal.because("no API in the config has this identifier"))
        }
        _ => for_user(tenant, client, request),
    }
}

/// The grant that limits what a client may ask of an API for a user, if one does.
pub(crate) fn limiting_grant<'a>(client: &'a Client, api: &Api) -> Option<&'a ClientGrant> {
    let is_limited = api.access_policy == AccessPolicy::RequireClientGrant;
    client.grant(&api.identifier).filter(|_| is_limited)
}

/// Drops the scopes that the API, the client or the user can't have. Auth0 does so in silence.
pub(crate) fn narrow_scope(tenant: &Tenant, ask: &mut Ask) {
    let api = ask.audience.as_deref().and_then(|name| tenant.api(name));
    let (Some(api), Some(client)) = (api, tenant.options.config.client(&ask.client_id)) else {
        return;
    };
    let held = permissions::held(&tenant.records(), &ask.user_id, &api.identifier);
    let grant = limiting_grant(client, api);
    let is_granted = |scope: &&str| {
        let is_among = |scopes: &Vec<String>| scopes.iter().any(|it| it == scope);
        if *scope == "offline_access" {
            api.allow_offline_access.unwrap_or(!tenant.is_strict())
        } else if OPENID_SCOPES.contains(scope) {
            true
        } else if api.identifier == tenant.at(MANAGEMENT_API) {
            // A user's token reaches only that user.
            scope.contains(":current_user")
        } else {
            (!api.rbac || is_among(&held)) && grant.is_none_or(|grant| is_among(&grant.scopes))
        }
    };
    let granted: Vec<_> = ask.scope.split_whitespace().filter(is_granted).collect();
    ask.scope = granted.join(" ");
}

/// What a client gets in its own name, by its credentials.
pub(crate) fn for_client(
    tenant: &Tenant,
    client: &Client,
    request: &Parameters,
) -> Result<Ask, Refusal> {
    let audience = request.require("audience")?;
    if audience == tenant.at(USERINFO) || audience == tenant.at(MFA_API) {
        return Err(not_authorized(client, audience).because("that audience is for users' tokens"));
    }
    if tenant.api(audience).is_none() {
        let description = format!("Service not enabled within domain: {audience}");
        return Err(Refusal::oauth(403, "access_denied", description));
    }
    let is_management = audience == tenant.at(MANAGEMENT_API);
    let asked = request.get("scope").unwrap_or_default().split_whitespace();
    let asked: Vec<_> = asked
        .filter(|scope| !OPENID_SCOPES.contains(scope))
        .collect();

    let granted: Vec<&str> = match client.grant(if is_management { MANAGEMENT } else { audience }) {
        Some(grant) => grant.scopes.iter().map(String::as_str).collect(),
        None if client.grants.is_some() => {
            return Err(not_authorized(client, audience).because("it is not among its grants"));
        }
        None if is_management && asked.is_empty() => MANAGEMENT_SCOPES.split(' ').collect(),
        None => asked.clone(),
    };
    if let Some(scope) = asked.iter().find(|scope| !granted.contains(scope)) {
        let description = format!("Client has not been granted scopes: {scope}");
        return Err(Refusal::oauth(403, "access_denied", description));
    }
    let scope = if asked.is_empty() { granted } else { asked }.join(" ");
    Ok(Ask {
        audience: Some(audience.into()),
        ..Ask::login(&client.id, &format!("{}@clients", client.id), &scope)
    })
}

fn not_authorized(client: &Client, audience: &str) -> Refusal {
    let description = format!(
        "Client \"{}\" is not authorized to access \"{audience}\"",
        client.id
    );
    Refusal::oauth(403, "access_denied", description)
}
