//! A user's and a role's permissions. `POST` gives those in the body, and `DELETE` takes them away.

use std::collections::BTreeSet;

use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, Method, StatusCode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::api::management::access::{self, require};
use crate::api::management::paging::page;
use crate::http::body::guardian_body;
use crate::http::parameters::Parameters;
use crate::http::refusal::{Refusal, invalid_body};
use crate::state::roles::Permission;
use crate::tenant::{Shared, Tenant, permissions};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Listed {
    permissions: BTreeSet<Permission>,
}

pub(super) async fn of_user(
    State(tenant): Shared,
    Path(id): Path<String>,
    query: Parameters,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &query.headers, "read:users")?;
    let records = tenant.records();
    list(
        &query,
        permissions::given(&records, access::user(&records.users, &id)?).collect(),
    )
}

pub(super) async fn of_role(
    State(tenant): Shared,
    Path(id): Path<String>,
    query: Parameters,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &query.headers, "read:roles")?;
    list(
        &query,
        access::role(&tenant.records().roles, &id)?
            .permissions
            .iter()
            .collect(),
    )
}

pub(super) async fn change_user(
    State(tenant): Shared,
    Path(id): Path<String>,
    method: Method,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<StatusCode, Refusal> {
    require(&tenant, &headers, "update:users")?;
    let users = &mut tenant.records().users;
    let mut held = access::user(users, &id)?.permissions.clone();
    let status = change(&tenant, &mut held, &method, &bytes)?;
    users.change(&id, |user| user.permissions = held);
    Ok(status)
}

pub(super) async fn change_role(
    State(tenant): Shared,
    Path(id): Path<String>,
    method: Method,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<StatusCode, Refusal> {
    require(&tenant, &headers, "update:roles")?;
    let roles = &mut tenant.records().roles;
    let mut role = access::role(roles, &id)?.clone();
    let status = change(&tenant, &mut role.permissions, &method, &bytes)?;
    roles.set(&id, Some(role));
    Ok(status)
}

fn list(query: &Parameters, held: BTreeSet<&Permission>) -> Result<Json<Value>, Refusal> {
    page(query, "permissions", &Vec::from_iter(held), |it| json!(it))
}

fn change(
    tenant: &Tenant,
    held: &mut BTreeSet<Permission>,
    method: &Method,
    body: &[u8],
) -> Result<StatusCode, Refusal> {
    let Listed { permissions } = guardian_body(body)?;
    if method == Method::DELETE {
        held.retain(|it| !permissions.contains(it));
        return Ok(StatusCode::NO_CONTENT);
    }
    for Permission {
        resource_server_identifier: api,
        permission_name: name,
    } in &permissions
    {
        if tenant.api(api).is_none() {
            let message = format!("No API has the identifier {api}");
            return Err(Refusal::guardian(
                404,
                "inexistent_resource_server",
                message,
            ));
        }
        if name.is_empty() || name.contains(char::is_whitespace) {
            return Err(invalid_body("permission_name must be one word"));
        }
    }
    held.extend(permissions);
    Ok(StatusCode::CREATED)
}
