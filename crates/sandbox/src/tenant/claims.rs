//! What tokens say.

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value, json};

use crate::config::api::TokenProfile;
use crate::config::profile::Profile;
use crate::crypto::random::random_id;
use crate::http::time::iso;
use crate::state::transactions::Ask;
use crate::tenant::{MFA_API, Tenant, USERINFO, permissions};

const ACCESS_LIFETIME: i64 = 86_400;
const MFA_ACCESS_LIFETIME: i64 = 600;
const ID_LIFETIME: i64 = 36_000;

/// Auth0 drops a custom claim with one of these names, and says nothing. A profile can't hold the rest.
const RESTRICTED_CLAIMS: &str = "act active at_hash ath attest c_hash cnf cty dest entitlements events groups \
    htm htu internalService jcard jku jwe jwk kid may_act mky object_id org_id org_name orig origid roles rph \
    s_hash sip_callid sip_cseq_num sip_date sip_from_tag sip_via_branch sub_jwk toe txn typ uuid vot vtm x5t#S256";

/// An access token's claims. The details stay apart, so that their numbers keep their digits.
#[derive(Serialize)]
pub(crate) struct Access<'a> {
    #[serde(flatten)]
    claims: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    authorization_details: &'a Option<Box<RawValue>>,
    /// The header's `typ`.
    #[serde(skip)]
    pub(crate) kind: &'static str,
}

pub(crate) fn access_lifetime(tenant: &Tenant, ask: &Ask) -> i64 {
    if ask.audience == Some(tenant.at(MFA_API)) {
        return MFA_ACCESS_LIFETIME;
    }
    let api = ask.audience.as_deref().and_then(|name| tenant.api(name));
    api.and_then(|api| api.token_lifetime)
        .map_or(ACCESS_LIFETIME, |it| it.0)
}

/// `grant` is the `gty` that the default profile names, if it names one.
pub(crate) fn access<'a>(tenant: &Tenant, ask: &'a Ask, grant: Option<&str>) -> Access<'a> {
    let api = ask.audience.as_deref().and_then(|name| tenant.api(name));
    let (mut custom, now) = (profile_of(tenant, &ask.user_id).0.claims, tenant.now());
    custom.extend(ask.organization_claims.clone());
    let mut claims = Value::Object(custom);
    claims["iss"] = tenant.issuer().into();
    claims["sub"] = ask.user_id.as_str().into();
    claims["aud"] = audience(tenant, ask, grant);
    claims["iat"] = now.into();
    claims["exp"] = (now + access_lifetime(tenant, ask)).into();
    claims["scope"] = ask.scope.as_str().into();
    if let Some(api) = api.filter(|api| api.add_permissions) {
        claims["permissions"] = match grant {
            Some("client-credentials") => ask.scope.split_whitespace().collect(),
            _ => permissions::held(&tenant.records(), &ask.user_id, &api.identifier).into(),
        };
    }
    let is_rfc9068 = api.is_some_and(|api| api.token_profile == TokenProfile::Rfc9068);
    claims[if is_rfc9068 { "client_id" } else { "azp" }] = ask.client_id.as_str().into();
    if is_rfc9068 || !tenant.is_strict() {
        claims["jti"] = random_id("").into();
    }
    if let Some(grant) = grant.filter(|_| !is_rfc9068) {
        claims["gty"] = grant.into();
    }
    Access {
        claims,
        authorization_details: &ask.authorization_details,
        kind: if is_rfc9068 { "at+jwt" } else { "JWT" },
    }
}

pub(crate) fn id(tenant: &Tenant, ask: &Ask) -> Value {
    let mut claims = userinfo(tenant, ask);
    for (name, value) in ask.login_claims.iter().chain(&ask.organization_claims) {
        claims[name] = value.clone();
    }
    let now = tenant.now();
    claims["iss"] = tenant.issuer().into();
    claims["aud"] = ask.client_id.as_str().into();
    claims["iat"] = now.into();
    claims["exp"] = (now + ID_LIFETIME).into();
    claims
}

pub(crate) fn userinfo(tenant: &Tenant, ask: &Ask) -> Value {
    let (profile, updated_at) = profile_of(tenant, &ask.user_id);
    let mut claims = profile.claims.clone();
    claims.insert("sub".into(), ask.user_id.as_str().into());
    if ask.has_scope("profile") {
        claims.extend(names(tenant, &profile));
        claims.insert("updated_at".into(), iso(updated_at).into());
    }
    if ask.has_scope("email") {
        claims.extend(email(&profile));
    }
    claims.into()
}

/// A user's names and picture, as both tokens and the Management API give them.
pub(crate) fn names(tenant: &Tenant, profile: &Profile) -> Map<String, Value> {
    let picture = profile
        .picture
        .clone()
        .unwrap_or(tenant.at("/sandbox/picture.svg"));
    let known = [
        ("name", Some(profile.name())),
        ("nickname", Some(profile.nickname())),
        ("picture", Some(picture)),
        ("given_name", profile.given_name.clone()),
        ("family_name", profile.family_name.clone()),
    ];
    let known = known.into_iter();
    known
        .filter_map(|(name, value)| Some((name.into(), value?.into())))
        .collect()
}

/// Likewise, their address.
pub(crate) fn email(profile: &Profile) -> Map<String, Value> {
    let mut claims = Map::new();
    if let Some(address) = profile.email() {
        claims.insert("email".into(), address.into());
        claims.insert("email_verified".into(), profile.is_verified().into());
    }
    claims
}

fn audience(tenant: &Tenant, ask: &Ask, grant: Option<&str>) -> Value {
    let is_for_the_api_alone =
        grant == Some("client-credentials") || (tenant.is_strict() && !ask.has_scope("openid"));
    match &ask.audience {
        Some(api) if is_for_the_api_alone => json!(api),
        Some(api) => json!([api, tenant.at(USERINFO)]),
        None => json!([tenant.at(USERINFO)]),
    }
}

/// A user's profile as tokens may show it, and when it last changed.
fn profile_of(tenant: &Tenant, user_id: &str) -> (Profile, i64) {
    let (mut profile, updated_at) = match tenant.records().users.get(user_id) {
        Some(user) => (user.profile.clone(), user.updated_at),
        None => (Profile::bare(user_id), tenant.now()),
    };
    if tenant.is_strict() {
        profile
            .claims
            .retain(|name, _| RESTRICTED_CLAIMS.split(' ').all(|it| it != name));
    }
    (profile, updated_at)
}
