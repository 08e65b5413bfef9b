use std::collections::BTreeSet;

use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, Method, StatusCode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::api::management::access::{self, require};
use crate::api::management::paging::page;
use crate::crypto::random::random_id;
use crate::http::body::guardian_body;
use crate::http::parameters::Parameters;
use crate::http::refusal::{Refusal, invalid_body};
use crate::state::roles::Role;
use crate::tenant::{Shared, permissions};

const ROLE_LIMIT: usize = 1000;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NewRole {
    name: String,
    description: Option<String>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Listed {
    roles: BTreeSet<String>,
}

pub(super) async fn list(State(tenant): Shared, query: Parameters) -> Result<Json<Value>, Refusal> {
    require(&tenant, &query.headers, "read:roles")?;
    let (records, part) = (
        tenant.records(),
        query.get("name_filter").unwrap_or_default().to_lowercase(),
    );
    let found: Vec<_> = records
        .roles
        .all()
        .filter(|role| role.name.to_lowercase().contains(&part))
        .collect();
    page(&query, "roles", &found, |role| describe(role))
}

pub(super) async fn get(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "read:roles")?;
    Ok(Json(describe(access::role(&tenant.records().roles, &id)?)))
}

pub(super) async fn create(
    State(tenant): Shared,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "create:roles")?;
    let NewRole { name, description } = guardian_body(&bytes)?;
    let roles = &mut tenant.records().roles;
    if name.is_empty() || roles.all().count() >= ROLE_LIMIT {
        return Err(invalid_body(
            "A role needs a name, and the sandbox holds at most 1,000",
        ));
    }
    if roles.all().any(|role| role.name == name) {
        return Err(Refusal::guardian(
            409,
            "role_conflict",
            "A role with this name already exists.",
        ));
    }
    let id = random_id("rol_")[..20].to_owned();
    let role = Role {
        id: id.clone(),
        name,
        description,
        permissions: BTreeSet::new(),
    };
    let described = describe(&role);
    roles.set(&id, Some(role));
    Ok(Json(described))
}

/// Its users keep its id, which then stands for nothing.
pub(super) async fn delete(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "delete:roles")?;
    let roles = &mut tenant.records().roles;
    access::role(roles, &id)?;
    roles.set(&id, None);
    Ok(Json(json!({})))
}

pub(super) async fn of_user(
    State(tenant): Shared,
    Path(id): Path<String>,
    query: Parameters,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &query.headers, "read:users")?;
    let records = tenant.records();
    let theirs: Vec<_> = permissions::roles(&records, access::user(&records.users, &id)?).collect();
    page(&query, "roles", &theirs, |role| describe(role))
}

/// `POST` gives the roles in the body, and `DELETE` takes them away.
pub(super) async fn change_user(
    State(tenant): Shared,
    Path(id): Path<String>,
    method: Method,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<StatusCode, Refusal> {
    require(&tenant, &headers, "update:users")?;
    let Listed { roles } = guardian_body(&bytes)?;
    let mut records = tenant.records();
    access::user(&records.users, &id)?;
    for role in &roles {
        access::role(&records.roles, role)?;
    }
    records.users.change(&id, |user| match method {
        Method::DELETE => user.roles.retain(|it| !roles.contains(it)),
        _ => user.roles.extend(roles),
    });
    Ok(StatusCode::NO_CONTENT)
}

fn describe(role: &Role) -> Value {
    json!({"id": role.id, "name": role.name, "description": role.description})
}
