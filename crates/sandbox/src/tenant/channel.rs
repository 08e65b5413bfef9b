//! Keycloak's HTTP authentication channel: another server's request becomes a push, and the signed
//! answer becomes that server's callback.

use std::sync::Arc;
use std::time::Duration;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use serde_json::Value;
use serde_json::value::RawValue;
use tokio::sync::oneshot;

use crate::crypto::secrets::sha256;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::options::{Callback, Channel, Delivery};
use crate::state::journal::JournalEntry;
use crate::state::transactions::{Ask, CallbackStage, Stage};
use crate::tenant::{Tenant, delivery};

/// Keycloak's own default, in seconds.
const USUAL_LIFETIME: i64 = 120;
const LONGEST_LIFETIME: i64 = 86_400;
/// Keycloak stores a request only after the channel's 201, and until then refuses its callback with a
/// 403. These are the pauses before each further try. They end well within a device's patience.
const PAUSES_MS: [u64; 5] = [100, 200, 400, 800, 1600];

/// The other server has checked the request by its own rules, so Auth0's don't apply.
pub(crate) fn read(request: &Parameters, bearer: &str) -> Result<Ask, Refusal> {
    // The bearer is the other server's to verify. Keycloak's is a JWT, which names the client and the end.
    let claims = bearer
        .split('.')
        .nth(1)
        .and_then(|part| BASE64URL.decode(part).ok());
    let claims: Value = claims
        .and_then(|json| serde_json::from_slice(&json).ok())
        .unwrap_or_default();
    let client_id = claims["azp"]
        .as_str()
        .or(request.get("client_id"))
        .unwrap_or("channel");
    let lifetime = match (claims["exp"].as_i64(), request.get("expires_in")) {
        (Some(end), _) => end.saturating_sub(jiff::Timestamp::now().as_second()),
        (None, Some(seconds)) => seconds
            .parse()
            .map_err(|_| Refusal::invalid("expires_in must be a whole number"))?,
        (None, None) => USUAL_LIFETIME,
    };
    if lifetime < 1 {
        return Err(Refusal::invalid(
            "The request has expired already. Check both clocks",
        ));
    }
    let details = request
        .get("authorization_details")
        .map(|text| RawValue::from_string(text.into()));

    Ok(Ask {
        audience: request
            .get("audience")
            .or(request.get("resource"))
            .map(Into::into),
        binding_message: request.get("binding_message").map(Into::into),
        authorization_details: details
            .transpose()
            .map_err(|_| Refusal::invalid("authorization_details must be JSON"))?,
        lifetime: lifetime.min(LONGEST_LIFETIME),
        callback_bearer: Some(bearer.into()),
        ..Ask::login(
            client_id,
            request.require("login_hint")?,
            request.get("scope").unwrap_or_default(),
        )
    })
}

/// Pushes the request, unless it has come before: a second push could lead to a second callback.
pub(crate) fn start(tenant: &Arc<Tenant>, ask: Ask, bearer: &str) -> Result<(), Refusal> {
    let (name, until) = (
        sha256(format!("channel {bearer}")),
        tenant.now() + ask.lifetime,
    );
    if tenant
        .records()
        .used_ids
        .insert(name.clone(), until)
        .is_some()
    {
        return Ok(());
    }
    let sent = delivery::send(tenant, ask);
    if sent.is_err() {
        tenant.records().used_ids.remove(&name);
    }
    sent.map(drop)
}

/// Calls back with the answer that the transaction has just got. The result is the device's, so
/// that it confirms only what the other server has.
pub(crate) async fn call_back(tenant: Arc<Tenant>, id: String) -> Result<(), Refusal> {
    let gone = || {
        Refusal::guardian(
            404,
            "login_transaction_not_found",
            "The server that asked no longer takes an answer",
        )
    };
    let channel = tenant.options.channel.as_ref().ok_or_else(gone)?;
    let (bearer, status) = {
        let mut records = tenant.records();
        let transaction = records.by_id(&id).ok_or_else(gone)?;
        let status = match (transaction.stage, transaction.reason.as_deref()) {
            (Stage::Approved, _) => "SUCCEED",
            (_, Some("hack")) => "UNAUTHORIZED",
            _ => "CANCELLED",
        };
        (
            transaction.ask.callback_bearer.clone().ok_or_else(gone)?,
            status,
        )
    };

    // Only a 403 is tried again. A callback that follows one that arrived deletes the request.
    let mut delivery = try_once(&tenant, channel, &bearer, status).await;
    for pause in PAUSES_MS {
        if !matches!(delivery, Delivery::Replied(403)) {
            break;
        }
        tokio::time::sleep(Duration::from_millis(pause)).await;
        delivery = try_once(&tenant, channel, &bearer, status).await;
    }

    let mut records = tenant.records();
    let transaction = records.by_id(&id).ok_or_else(gone)?;
    match delivery {
        Delivery::Replied(200..=299) => {
            transaction.callback = Some(CallbackStage::Confirmed);
            Ok(())
        }
        Delivery::NotSent(_) | Delivery::Replied(429 | 503) => {
            (transaction.stage, transaction.reason) = (Stage::Pending, None);
            Err(Refusal::guardian(
                503,
                "server_error",
                "The server that asked can't be reached",
            ))
        }
        Delivery::Replied(400..=499) => {
            transaction.callback = Some(CallbackStage::Refused);
            Err(gone())
        }
        Delivery::Lost(_) | Delivery::Replied(_) => {
            transaction.callback = Some(CallbackStage::Unconfirmed);
            Err(Refusal::guardian(
                502,
                "server_error",
                "The server that asked did not confirm the answer",
            ))
        }
    }
}

async fn try_once(
    tenant: &Tenant,
    channel: &Channel,
    bearer: &str,
    status: &'static str,
) -> Delivery {
    let (outcome, delivered) = oneshot::channel();
    // One that can't be handed on is dropped, which shows below.
    let _ = channel.callbacks.send(Callback {
        bearer: bearer.into(),
        status,
        outcome,
    });
    let delivery = delivered
        .await
        .unwrap_or_else(|_| Delivery::Lost("The sandbox is stopping".into()));

    let (status, reason) = match &delivery {
        Delivery::Replied(status @ 200..=299) => (Some(*status), None),
        Delivery::Replied(status) => (Some(*status), Some("The callback was not taken".into())),
        Delivery::NotSent(why) | Delivery::Lost(why) => (None, Some(why.clone())),
    };
    tenant.records().journal.add(JournalEntry {
        number: 0,
        time: tenant.now(),
        method: "POST".into(),
        path: channel.callback_url.clone(),
        status,
        error: reason.is_some().then_some("callback_failed"),
        reason,
    });
    delivery
}
