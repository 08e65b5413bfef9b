//! Turns a request into pushes, and hands them to the devices' streams.

use std::sync::Arc;

use serde_json::json;

use crate::http::refusal::Refusal;
use crate::state::faults::FaultKind;
use crate::state::records::Records;
use crate::state::transactions::{Ask, Transaction};
use crate::tenant::Tenant;

/// Opens a transaction, pushes it to each of the user's devices, and gives its id.
pub(crate) fn send(tenant: &Arc<Tenant>, ask: Ask) -> Result<String, Refusal> {
    let mut records = tenant.records();
    let devices: Vec<String> = records
        .devices_of(&ask.user_id)
        .map(|device| device.id.clone())
        .collect();
    if devices.is_empty() {
        let config = &tenant.options.config;
        if !config.users.is_empty() && config.user(&ask.user_id).is_none() {
            return Err(Refusal::oauth(
                400,
                "unknown_user_id",
                "login_hint names an unknown user",
            ));
        }
        return Err(Refusal::invalid(
            "login_hint names a user who has no device enrolled for push notifications",
        ));
    }
    let transaction = Transaction::new(ask, tenant.now());
    let id = transaction.id.clone();
    let pushes: Vec<_> = devices
        .iter()
        .map(|device| push(tenant, &transaction, device))
        .collect::<Result<_, _>>()?;
    records.add(transaction);
    for (device, push) in devices.into_iter().zip(pushes) {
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

/// An FCM data map.
fn push(tenant: &Tenant, transaction: &Transaction, device: &str) -> Result<String, Refusal> {
    let token = tenant.internal_key.sign(&json!({
        "sub": transaction.ask.user_id,
        "iat": transaction.created_at,
        "exp": transaction.expires_at,
        "jti": transaction.consent_id,
        "dai": device,
    }))?;
    let sent = jiff::Timestamp::from_millisecond(tenant.now_ms()).map_err(Refusal::internal)?;
    let mut push = json!({
        "dai": device,
        "txtkn": token,
        "c": transaction.challenge,
        "d": format!("{sent:.3}"),
        "sh": tenant.url,
        "s": r#"{"b":{"n":"Firefox","v":"140.0"},"os":{"n":"Linux","v":null}}"#,
        "l": r#"{"n":"Lisbon, Portugal","lat":38.72,"long":-9.14}"#,
    });
    if transaction.ask.has_consent() {
        push["txlnkid"] = transaction.consent_id.as_str().into();
    }
    Ok(push.to_string())
}

fn deliver(records: &mut Records, id: &str, device: &str, push: &str) {
    let Some(transaction) = records.by_id(id) else {
        return;
    };
    transaction.pushes.push((device.into(), push.into()));
    let Some(device) = records.devices.get(device) else {
        return;
    };
    if let Some(streams) = records.streams.get_mut(&device.push_credentials.token) {
        streams.retain(|stream| stream.try_send(push.into()).is_ok());
    }
}
