//! Inviting a device, and taking it on.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;

use crate::crypto::public_key::PublicKey;
use crate::crypto::random::{authenticator_id, random_id};
use crate::crypto::totp;
use crate::http::refusal::{Refusal, invalid_body};
use crate::state::devices::{Device, PushCredentials};
use crate::state::records::Records;
use crate::state::tickets::{Purpose, Ticket};
use crate::state::transactions::{Ask, Stage, Transaction};
use crate::tenant::Tenant;

const TICKET_LIFETIME: i64 = 300;

pub(crate) const ISSUER_NAME: &str = "Sandbox";

/// A ticket, and the link that holds it.
#[derive(Serialize, utoipa::ToSchema)]
pub(crate) struct Invitation {
    pub(crate) ticket: String,
    pub(crate) uri: String,
}

/// What a device says of itself.
pub(crate) struct NewDevice {
    pub(crate) identifier: String,
    pub(crate) name: String,
    pub(crate) push_credentials: PushCredentials,
    pub(crate) key: PublicKey,
}

pub(crate) fn invite(tenant: &Tenant, user_id: &str, purpose: Purpose) -> Invitation {
    let ticket = random_id("");
    let (mut records, now) = (tenant.records(), tenant.now());
    let is_for_the_first = match &purpose {
        Purpose::Test | Purpose::Simulation => false,
        Purpose::Login(_) => !is_enrolled(&records, user_id),
        Purpose::Page(id) => records
            .page_tickets
            .get(id, now)
            .is_none_or(|it| !it.allows_another),
    };
    let record = Ticket {
        is_for_the_first,
        user_id: user_id.into(),
        expires_at: now + TICKET_LIFETIME,
        purpose,
    };
    records.tickets.insert(ticket.clone(), record);
    drop(records);
    let uri = link(tenant, user_id, &ticket);
    Invitation { ticket, uri }
}

/// Opens a login that succeeds once a device has enrolled. Gives its id, and the device's link.
pub(crate) fn invite_for_login(tenant: &Tenant, ask: Ask) -> (String, String) {
    let transaction = Transaction::new(ask, tenant.now());
    let (id, user_id) = (transaction.id.clone(), transaction.ask.user_id.clone());
    tenant.records().add(transaction);
    let invitation = invite(tenant, &user_id, Purpose::Login(id.clone()));
    (id, invitation.uri)
}

pub(crate) fn link(tenant: &Tenant, user_id: &str, ticket: &str) -> String {
    let base_url = utf8_percent_encode(&tenant.url, NON_ALPHANUMERIC);
    let start = otpauth(tenant, user_id);
    format!("{start}?enrollment_tx_id={ticket}&base_url={base_url}&push=stream")
}

/// An `otpauth:` link for a user, up to its query.
pub(crate) fn otpauth(tenant: &Tenant, user_id: &str) -> String {
    let email = tenant
        .records()
        .users
        .get(user_id)
        .and_then(|user| user.profile.email());
    let label = utf8_percent_encode(email.as_deref().unwrap_or(user_id), NON_ALPHANUMERIC);
    format!("otpauth://totp/{ISSUER_NAME}:{label}")
}

/// Spends a ticket. Gives the device, and the recovery code if this is its user's first factor.
pub(crate) fn enroll(
    tenant: &Tenant,
    ticket: &str,
    new: NewDevice,
) -> Result<(Device, Option<String>), Refusal> {
    let (mut records, now) = (tenant.records(), tenant.now());
    let ticket = records
        .tickets
        .remove(ticket)
        .filter(|it| it.expires_at > now);
    if ticket
        .as_ref()
        .is_some_and(|it| it.is_for_the_first && is_enrolled(&records, &it.user_id))
    {
        return Err(ticket_is_over()
            .because("its user has enrolled since, and it is only for a first device"));
    }
    let id = authenticator_id();
    let ticket = ticket.filter(|it| fulfil(&mut records, &it.purpose, &id, now));
    let ticket = ticket.ok_or_else(ticket_is_over)?;
    let is_for_login = matches!(ticket.purpose, Purpose::Login(_));
    let device = Device {
        id,
        user_id: ticket.user_id,
        identifier: new.identifier,
        name: new.name,
        push_credentials: new.push_credentials,
        token: random_id(""),
        key: new.key,
        totp_secret: totp::new_secret(),
        is_confirmed: !(is_for_login && tenant.is_strict()),
        is_simulated: matches!(ticket.purpose, Purpose::Simulation),
        enrolled_at: now,
        last_auth: None,
    };
    let recovery_code = records.users.change_or_add(&device.user_id, now, |user| {
        let is_first = !user.is_enrolled();
        user.devices.retain(|earlier| earlier.is_confirmed);
        user.devices.push(device.clone());
        match &user.recovery_code {
            // The application was given it already.
            Some(recovery) if is_first && is_for_login => Some(recovery.code.clone()),
            _ => is_first.then(|| user.renew_recovery_code(now)),
        }
    });
    Ok((device, recovery_code.map_err(Refusal::in_guardian_shape)?))
}

/// Does what a ticket was for, or says that this is over.
fn fulfil(records: &mut Records, purpose: &Purpose, device_id: &str, now: i64) -> bool {
    match purpose {
        Purpose::Test | Purpose::Simulation => true,
        Purpose::Page(ticket) => {
            let unspent = records
                .page_tickets
                .get(ticket, now)
                .filter(|it| it.enrolled.is_none());
            unspent
                .map(|it| it.enrolled = Some(device_id.into()))
                .is_some()
        }
        Purpose::Login(id) => {
            let Some(transaction) = records.by_id(id).filter(|it| it.stage == Stage::Pending)
            else {
                return false;
            };
            transaction.stage = Stage::Approved;
            transaction.enrolled_device = Some(device_id.into());
            true
        }
    }
}

fn is_enrolled(records: &Records, user_id: &str) -> bool {
    records
        .users
        .get(user_id)
        .is_some_and(|user| user.is_enrolled())
}

fn ticket_is_over() -> Refusal {
    Refusal::guardian(
        404,
        "enrollment_transaction_not_found",
        "The ticket is unknown, used or expired",
    )
}

pub(crate) fn check_details(
    identifier: &str,
    name: &str,
    push: &PushCredentials,
) -> Result<(), Refusal> {
    if [identifier, name, &push.token].contains(&"") {
        Err(invalid_body(
            "identifier, name and push_credentials.token must not be empty",
        ))
    } else if !matches!(push.service.as_str(), "GCM" | "APNS") {
        Err(invalid_body("push_credentials.service must be GCM or APNS"))
    } else {
        Ok(())
    }
}
