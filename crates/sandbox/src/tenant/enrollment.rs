//! Tickets, and what a device may say of itself.

use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;

use crate::crypto::random::random_id;
use crate::http::refusal::{Refusal, invalid_body};
use crate::state::devices::PushCredentials;
use crate::state::tickets::Ticket;
use crate::tenant::Tenant;

pub(crate) const TICKET_LIFETIME: i64 = 300;

pub(crate) const ISSUER_NAME: &str = "Sandbox";

/// A ticket, and the link that holds it.
#[derive(Serialize, utoipa::ToSchema)]
pub(crate) struct Invitation {
    pub(crate) ticket: String,
    pub(crate) uri: String,
}

/// `confirms` is the MFA API's request that succeeds once the device has enrolled.
pub(crate) fn invite(tenant: &Tenant, user_id: &str, confirms: Option<String>) -> Invitation {
    let ticket = random_id("");
    let escape = |text| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    let label = tenant
        .options
        .config
        .user(user_id)
        .and_then(|user| user.email.as_deref())
        .unwrap_or(user_id);
    let (label, base_url) = (escape(label), escape(&tenant.url));
    let uri = format!(
        "otpauth://totp/{ISSUER_NAME}:{label}?enrollment_tx_id={ticket}&base_url={base_url}&push=stream"
    );
    let record = Ticket {
        user_id: user_id.into(),
        expires_at: tenant.now() + TICKET_LIFETIME,
        confirms,
    };
    tenant.records().tickets.insert(ticket.clone(), record);
    Invitation { ticket, uri }
}

/// Has a device simulated for a user who has none, if the sandbox does that.
pub(crate) async fn simulate(tenant: &Tenant, user_id: &str) {
    let is_missing = || tenant.records().devices_of(user_id).next().is_none();
    let Some(simulator) = tenant
        .options
        .missing_devices
        .as_ref()
        .filter(|_| is_missing())
    else {
        return;
    };
    // One at a time, so that two requests for a new user make one device.
    let _turn = tenant.simulating.lock().await;
    let (done, enrolled) = tokio::sync::oneshot::channel();
    if is_missing()
        && simulator
            .send((invite(tenant, user_id, None).uri, done))
            .await
            .is_ok()
    {
        // If that failed, the request is refused as for any user with no device.
        let _ = enrolled.await;
    }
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
