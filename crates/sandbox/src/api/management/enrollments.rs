use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::{HeaderMap, StatusCode};
use serde::Deserialize;
use serde_json::{Value, json};

use crate::api::management::access::{self, require};
use crate::api::management::paging::page;
use crate::http::body::guardian_body;
use crate::http::parameters::Parameters;
use crate::http::refusal::{Refusal, invalid_body};
use crate::http::time::iso;
use crate::state::devices::Device;
use crate::state::mailbox::Mail;
use crate::state::users::Users;
use crate::tenant::mfa::authenticators::{self, Kind};
use crate::tenant::{Shared, tickets};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct NewTicket {
    user_id: String,
    email: Option<String>,
    #[serde(default)]
    send_mail: bool,
    /// Mails are in English.
    #[serde(rename = "email_locale")]
    _email_locale: Option<String>,
    factor: Option<String>,
    #[serde(default)]
    allow_multiple_enrollments: bool,
}

pub(super) async fn ticket(
    State(tenant): Shared,
    headers: HeaderMap,
    bytes: Bytes,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "create:guardian_enrollment_tickets")?;
    let new: NewTicket = guardian_body(&bytes)?;
    if new
        .factor
        .is_some_and(|factor| factor != "push-notification")
    {
        return Err(invalid_body(
            "factor must be push-notification, the only one on the sandbox's page",
        ));
    }
    let own_address = access::user(&tenant.records().users, &new.user_id)?
        .profile
        .email();
    let to = new.email.or(own_address).filter(|_| new.send_mail);
    if new.send_mail && to.is_none() {
        return Err(invalid_body(
            "send_mail needs an email, since the user has none",
        ));
    }
    let (id, url) = tickets::make(&tenant, &new.user_id, new.allow_multiple_enrollments);
    if let Some(to) = to {
        tenant.records().mailbox.add(Mail {
            time: tenant.now(),
            to,
            user_id: new.user_id,
            subject: "Enroll your device",
            binding_message: None,
            url: url.clone(),
        });
    }
    Ok(Json(json!({"ticket_id": id, "ticket_url": url})))
}

pub(super) async fn get(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "read:guardian_enrollments")?;
    Ok(Json(describe(device(&tenant.records().users, &id)?)))
}

pub(super) async fn delete(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<StatusCode, Refusal> {
    require(&tenant, &headers, "delete:guardian_enrollments")?;
    let users = &mut tenant.records().users;
    let owner = device(users, &id)?.user_id.clone();
    users.change(&owner, |user| user.remove_authenticator(&id));
    Ok(StatusCode::NO_CONTENT)
}

/// Only the first confirmed one, as at Auth0.
pub(super) async fn of_user(
    State(tenant): Shared,
    Path(id): Path<String>,
    headers: HeaderMap,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &headers, "read:users")?;
    let records = tenant.records();
    let first = access::user(&records.users, &id)?
        .confirmed_devices()
        .take(1);
    let listed = first.map(|device| {
        let mut described = describe(device);
        described["type"] = "pn".into();
        described["auth_method"] = "guardian".into();
        described
    });
    Ok(Json(listed.collect()))
}

pub(super) async fn methods(
    State(tenant): Shared,
    Path(id): Path<String>,
    query: Parameters,
) -> Result<Json<Value>, Refusal> {
    require(&tenant, &query.headers, "read:authentication_methods")?;
    let records = tenant.records();
    let all = authenticators::of(access::user(&records.users, &id)?);
    page(&query, "authenticators", &all, |it| {
        let mut described = json!({
            "id": it.id(),
            "type": if it.kind == Kind::Push { "guardian" } else { it.kind.name() },
            "confirmed": it.is_confirmed,
            "created_at": iso(it.created_at),
        });
        if let Some(name) = it.name {
            described["name"] = name.into();
        }
        described
    })
}

fn device<'a>(users: &'a Users, id: &str) -> Result<&'a Device, Refusal> {
    users
        .device(id)
        .ok_or_else(|| Refusal::guardian(404, "enrollment_not_found", "Enrollment not found"))
}

fn describe(device: &Device) -> Value {
    json!({
        "id": device.id,
        "status": if device.is_confirmed { "confirmed" } else { "pending" },
        "name": device.name,
        "identifier": device.identifier,
        "enrolled_at": iso(device.enrolled_at),
        "last_auth": iso(device.last_auth.unwrap_or(device.enrolled_at)),
    })
}
