//! Turns a request into pushes, and hands them to the devices' streams.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::http::refusal::Refusal;
use crate::state::devices::Device;
use crate::state::faults::FaultKind;
use crate::state::records::Records;
use crate::state::transactions::{Ask, Transaction};
use crate::tenant::{Tenant, users};

const APNS_CATEGORY: &str = "com.auth0.notification.authentication";

/// Opens a transaction, pushes it to each of the user's devices, and gives its id.
pub(crate) fn send(tenant: &Arc<Tenant>, ask: Ask) -> Result<String, Refusal> {
    let mut records = tenant.records();
    if records.users.devices_of(&ask.user_id).next().is_none() {
        users::check_known(tenant, &records.users, &ask.user_id)?;
        return Err(no_channel(true, false));
    }
    let transaction = Transaction::new(ask, tenant.now());
    let id = transaction.id.clone();
    let pushes: Vec<_> = records
        .users
        .devices_of(&transaction.ask.user_id)
        .map(|device| Ok((device.id.clone(), push(tenant, &transaction, device)?)))
        .collect::<Result<_, Refusal>>()?;
    records.add(transaction);
    for (device, push) in pushes {
        let fault = records.faults.for_push();
        match fault.as_ref().map(|fault| (fault.fault, fault.delay())) {
            Some((FaultKind::LostPush, _)) => {}
            Some((FaultKind::LatePush, delay)) => {
                let (tenant, id) = (tenant.clone(), id.clone());
                tokio::spawn(async move {
                    tokio::time::sleep(delay).await;
                    deliver(&mut tenant.records(), &id, &device, &push);
                });
            }
            Some(_) => (0..2).for_each(|_| deliver(&mut records, &id, &device, &push)),
            None => deliver(&mut records, &id, &device, &push),
        }
    }
    Ok(id)
}

/// Applications look for this text, to know when to offer enrollment.
pub(crate) fn no_channel(tried_push: bool, tried_email: bool) -> Refusal {
    let mut description = String::from("No eligible notification channels were found.");
    if tried_push {
        description += " guardian-push: User does not have push notifications set up";
    }
    if tried_email {
        description += " email: User does not have a verified email address";
    }
    Refusal::invalid(description)
}

/// An FCM data map. A device that enrolled with APNs gets that shape too, beside these keys.
fn push(tenant: &Tenant, transaction: &Transaction, device: &Device) -> Result<String, Refusal> {
    let token = tenant.internal_key.sign(&json!({
        "sub": transaction.ask.user_id,
        "iat": transaction.created_at,
        "exp": transaction.expires_at,
        "jti": transaction.consent_id,
        "dai": device.id,
    }))?;
    let sent = jiff::Timestamp::from_millisecond(tenant.now_ms()).map_err(Refusal::internal)?;
    let mut keys = json!({
        "dai": device.id,
        "txtkn": token,
        "c": transaction.challenge,
        "d": format!("{sent:.3}"),
        "sh": tenant.url,
        "s": {"b": {"n": "Firefox", "v": "140.0"}, "os": {"n": "Linux", "v": null}},
        "l": {"n": "Lisbon, Portugal", "lat": 38.72, "long": -9.14},
    });
    if transaction.ask.has_consent() {
        keys["txlnkid"] = transaction.consent_id.as_str().into();
    }
    let mut push = keys.clone();
    // A data map holds only text.
    for name in ["s", "l"] {
        push[name] = Value::String(keys[name].to_string());
    }
    if device.push_credentials.service == "APNS" {
        let alert = json!({"title": "Sandbox", "body": "A request waits for your answer"});
        push["aps"] = json!({"category": APNS_CATEGORY, "alert": alert});
        push["mfa"] = keys;
    }
    Ok(push.to_string())
}

fn deliver(records: &mut Records, id: &str, device: &str, push: &str) {
    let Some(transaction) = records.by_id(id) else {
        return;
    };
    transaction.pushes.push((device.into(), push.into()));
    let Some(device) = records.users.device(device) else {
        return;
    };
    if let Some(streams) = records.streams.get_mut(&device.push_credentials.token) {
        streams.retain(|stream| stream.try_send(push.into()).is_ok());
    }
}
