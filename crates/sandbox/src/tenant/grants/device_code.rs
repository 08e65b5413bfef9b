//! The device flow (RFC 8628): a program with no browser shows a code, and a person types it at `/activate`.

use std::sync::Arc;

use serde_json::{Value, json};

use crate::config::client::Client;
use crate::crypto::random::random_bytes;
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::{Ask, Flow, Stage, Transaction};
use crate::tenant::{Tenant, apis};

const LIFETIME: i64 = 900;
/// With no vowels, a code spells no word.
const LETTERS: &[u8; 20] = b"BCDFGHJKLMNPQRSTVWXZ";

/// A request that waits for a person.
pub(crate) struct Waiting {
    pub(crate) id: String,
    pub(crate) user_code: String,
    pub(crate) ask: Arc<Ask>,
}

pub(crate) fn start(
    tenant: &Tenant,
    request: &Parameters,
    client: &Client,
) -> Result<Value, Refusal> {
    let ask = Ask {
        audience: apis::for_pages(tenant, client, request)?.map(|api| api.identifier.clone()),
        lifetime: LIFETIME,
        flow: Flow::DeviceCode,
        ..Ask::login(&client.id, "", request.get("scope").unwrap_or_default())
    };
    let mut transaction = Transaction::new(ask, tenant.now());
    transaction.is_on_page = true;
    let letters =
        random_bytes::<8>().map(|byte| char::from(LETTERS[usize::from(byte) % LETTERS.len()]));
    let (id, user_code) = (transaction.id.clone(), written(letters.into_iter()));

    let mut records = tenant.records();
    records
        .user_codes
        .add_as(user_code.clone(), id.clone(), transaction.expires_at);
    records.add(transaction);
    Ok(json!({
        "device_code": id,
        "user_code": user_code,
        "verification_uri": tenant.at("/activate"),
        "verification_uri_complete": tenant.at(&format!("/activate?user_code={user_code}")),
        "expires_in": LIFETIME,
        "interval": tenant.options.interval,
    }))
}

/// Case, spaces and the hyphen don't count.
pub(crate) fn find(tenant: &Tenant, typed: &str) -> Result<Waiting, Refusal> {
    let user_code = written(typed.to_uppercase().chars().filter(|c| c.is_alphanumeric()));
    let (mut records, now) = (tenant.records(), tenant.now());
    let id = records
        .user_codes
        .get(&user_code, now)
        .cloned()
        .unwrap_or_default();
    let ask = records
        .by_id(&id)
        .filter(|it| it.stage(now) == Stage::Pending)
        .map(|it| it.ask.clone());
    ask.map(|ask| Waiting { id, user_code, ask })
        .ok_or_else(is_over)
}

/// `ask` now has its user.
pub(crate) fn approve(tenant: &Tenant, id: &str, ask: Ask) -> Result<(), Refusal> {
    let (mut records, now) = (tenant.records(), tenant.now());
    let transaction = records
        .by_id(id)
        .filter(|it| it.stage(now) == Stage::Pending);
    transaction.ok_or_else(is_over)?.ask = ask.into();
    records.answer(id, true, None);
    Ok(())
}

fn written(letters: impl Iterator<Item = char>) -> String {
    let mut code = String::new();
    for (place, letter) in letters.enumerate() {
        code.extend((place == 4).then_some('-').into_iter().chain([letter]));
    }
    code
}

fn is_over() -> Refusal {
    let description =
        "This code is unknown, used or expired. Check it, or start again on the device.";
    Refusal::oauth(404, "invalid_user_code", description)
}
