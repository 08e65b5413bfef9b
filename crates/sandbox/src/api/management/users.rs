use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use serde::Deserialize;
use serde_json::{Map, Value, json};

use crate::api::management::access::{self, require};
use crate::api::management::paging::{invalid_query, page};
use crate::api::management::patch;
use crate::config::profile::Profile;
use crate::crypto::random::random_id;
use crate::http::body::guardian_body;
use crate::http::parameters::Parameters;
use crate::http::refusal::{Refusal, invalid_body};
use crate::http::time::iso;
use crate::state::user::{Origin, User};
use crate::tenant::{Shared, Tenant, claims};

const CONNECTION: &str = "Username-Password-Authentication";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NewUser {
    connection: String,
    email: String,
    password: String,
    #[serde(default)]
    email_verified: bool,
    /// No such mail is sent.
    #[serde(rename = "verify_email")]
    _verify_email: Option<bool>,
    user_id: Option<String>,
    name: Option<String>,
    given_name: Option<String>,
    family_name: Option<String>,
    nickname: Option<String>,
    picture: Option<String>,
    app_metadata: Option<Map<String, Value>>,
    user_metadata: Option<Map<String, Value>>,
}

pub(super) async fn get(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "read:users")?;
    Ok(Json(describe(
        &tenant,
        access::user(&tenant.records().users, &id)?,
    )))
}

pub(super) async fn by_email(
    State(tenant): Shared,
    query: Parameters,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &query.headers, "read:users")?;
    let address = query
        .get("email")
        .ok_or_else(|| invalid_query("email is required"))?;
    let records = tenant.records();
    let found = records.users.by_email(address);
    Ok(Json(found.map(|user| describe(&tenant, user)).collect()))
}

pub(super) async fn search(
    State(tenant): Shared,
    query: Parameters,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &query.headers, "read:users")?;
    let records = tenant.records();
    let found: Vec<&User> = match query.get("q").map(term).transpose()? {
        None => records.users.all().collect(),
        Some(("email", address)) => {
            let address = address.to_lowercase();
            let has_it = |user: &&User| user.profile.email().as_ref() == Some(&address);
            records.users.all().filter(has_it).collect()
        }
        Some((_, id)) => records.users.get(id).into_iter().collect(),
    };
    page(&query, "users", &found, |user| describe(&tenant, user))
}

pub(super) async fn create(
    State(tenant): Shared,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<(StatusCode, Json<Value>), Refusal> {
    require(&tenant, &headers, "create:users")?;
    let (profile, metadata) = guardian_body::<NewUser>(&bytes)?.read()?;
    let (users, id) = (&mut tenant.records().users, profile.user_id.clone());
    let address = profile.email().unwrap_or_default();
    if users.get(&id).is_some() || users.by_email(&address).next().is_some() {
        return Err(Refusal::guardian(
            409,
            "auth0_idp_error",
            "The user already exists.",
        ));
    }
    let described = users.change_or_add(&id, tenant.now(), |user| {
        (user.profile, user.metadata, user.origin) = (profile, metadata, Origin::Api);
        describe(&tenant, user)
    });
    Ok((
        StatusCode::CREATED,
        Json(described.map_err(Refusal::in_guardian_shape)?),
    ))
}

pub(super) async fn update(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "update:users")?;
    let users = &mut tenant.records().users;
    let mut changed = access::user(users, &id)?.clone();
    patch::apply(&mut changed, guardian_body(&bytes)?)?;
    let new_address = changed
        .profile
        .email()
        .filter(|it| users.by_email(it).all(|user| user.profile.user_id != id));
    if new_address.is_some_and(|it| users.by_email(&it).next().is_some()) {
        return Err(Refusal::guardian(
            400,
            "auth0_idp_error",
            "The specified new email already exists",
        ));
    }
    (changed.origin, changed.updated_at) = (Origin::Api, tenant.now());
    let described = describe(&tenant, &changed);
    users.change(&id, |user| *user = changed);
    Ok(Json(described))
}

pub(super) async fn delete(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<StatusCode, Refusal> {
    require(&tenant, &headers, "delete:users")?;
    tenant.records().remove_user(&id, tenant.now());
    Ok(StatusCode::NO_CONTENT)
}

impl NewUser {
    /// Gives the profile and the metadata.
    fn read(self) -> Result<(Profile, Map<String, Value>), Refusal> {
        if self.connection != CONNECTION {
            let refusal = Refusal::guardian(
                400,
                "inexistent_connection",
                "The connection does not exist.",
            );
            return Err(refusal.because(format!("the only one is {CONNECTION}")));
        }
        if !patch::is_address(&self.email) || self.password.is_empty() {
            return Err(invalid_body(
                "email must be an address, and password must not be empty",
            ));
        }
        let name = self.user_id.unwrap_or_else(|| random_id("")[..24].into());
        let profile = Profile {
            user_id: format!("auth0|{name}"),
            name: self.name,
            given_name: self.given_name,
            family_name: self.family_name,
            nickname: self.nickname,
            picture: self.picture,
            email: Some(self.email),
            email_verified: Some(self.email_verified),
            password: Some(self.password),
            ..Profile::default()
        };
        let metadata = [
            ("app_metadata", self.app_metadata),
            ("user_metadata", self.user_metadata),
        ];
        let metadata = metadata
            .into_iter()
            .filter_map(|(name, it)| Some((name.into(), it?.into())));
        Ok((profile, metadata.collect()))
    }
}

/// Reads `email:"X"` or `user_id:"X"`. Any other search is refused, where a guess would find the wrong users.
fn term(search: &str) -> Result<(&str, &str), Refusal> {
    let (field, value) = search.split_once(':').unwrap_or_default();
    let quoted = value
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let special: &[char] = if quoted.is_some() {
        &['"', '\\']
    } else {
        &['"', '\\', '*', ' ', '(']
    };
    let value = quoted.unwrap_or(value);
    if matches!(field, "email" | "user_id") && !value.contains(special) {
        Ok((field, value))
    } else {
        Err(invalid_query(
            "The sandbox searches only for q=email:\"X\" or q=user_id:\"X\"",
        ))
    }
}

fn describe(tenant: &Tenant, user: &User) -> Value {
    let id = &user.profile.user_id;
    let (provider, name) = id.split_once('|').unwrap_or(("auth0", id));
    let is_social = provider != "auth0";
    let connection = if is_social { provider } else { CONNECTION };
    let mut members = user.metadata.clone();
    members.extend(claims::names(tenant, &user.profile));
    members.extend(claims::email(&user.profile));
    let mut described = Value::Object(members);
    described["user_id"] = id.as_str().into();
    described["created_at"] = iso(user.created_at).into();
    described["updated_at"] = iso(user.updated_at).into();
    described["identities"] = json!([{"connection": connection, "provider": provider, "user_id": name, "isSocial": is_social}]);
    described
}
