//! The email channel: a mail links to a page, where its user answers.

use std::sync::Arc;

use crate::config::client::NotificationChannel::Email;
use crate::http::refusal::Refusal;
use crate::http::text::{indented, visible};
use crate::simulator::{Call, MailedRequest};
use crate::state::consent::RequestedDetails;
use crate::state::mailbox::Mail;
use crate::state::records::Records;
use crate::state::transactions::{Ask, Stage, Transaction};
use crate::state::user::Origin;
use crate::tenant::{Tenant, USERINFO, users};

/// These may last three days, so they are bounded with the rate limits off too.
const OPEN_LIMIT: usize = 10_000;

/// A user's verified address. A simulated user whom nobody described gets a made-up one.
pub(crate) fn address(tenant: &Tenant, user_id: &str) -> Option<String> {
    let records = tenant.records();
    match records
        .users
        .get(user_id)
        .filter(|user| user.origin != Origin::Enrollment)
    {
        Some(user) => user.profile.email().filter(|_| user.profile.is_verified()),
        None if users::is_played(tenant, &records.users, user_id) => {
            let mailbox = user_id.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
            Some(format!("{}@example.com", mailbox.to_lowercase()))
        }
        None => None,
    }
}

/// Opens a transaction, mails its link, and gives its id.
pub(crate) fn send(tenant: &Tenant, ask: Ask, to: String) -> Result<String, Refusal> {
    let details = RequestedDetails::of(&ask, tenant.at(USERINFO));
    let details = serde_json::to_string(&details).map_err(Refusal::internal)?;
    let (mut records, now) = (tenant.records(), tenant.now());
    let is_open = |it: &&Transaction| {
        it.channel == Email && it.stage != Stage::Redeemed && now < it.expires_at
    };
    if records.transactions().filter(is_open).count() >= OPEN_LIMIT {
        let description =
            "The sandbox holds 10,000 mailed requests. Move its clock on, or reset it";
        return Err(Refusal::oauth(429, "too_many_requests", description));
    }

    let mut transaction = Transaction::new(ask, now);
    transaction.channel = Email;
    let (id, user_id) = (transaction.id.clone(), transaction.ask.user_id.clone());
    let url = page(tenant, &transaction);
    records.mailbox.add(Mail {
        time: now,
        to,
        user_id: user_id.clone(),
        subject: "A request waits for your answer",
        binding_message: transaction.ask.binding_message.clone(),
        url: url.clone(),
    });
    if let Some(simulator) = &tenant.options.simulator {
        // It has stopped only if the sandbox is stopping.
        let _ = simulator.send(Call::Mail(MailedRequest {
            challenge: transaction.challenge.clone(),
            user_id,
            url,
            details,
            expires_at: transaction.expires_at,
        }));
    }
    records.add(transaction);
    Ok(id)
}

fn page(tenant: &Tenant, transaction: &Transaction) -> String {
    tenant.at(&format!("/bc-verify?consent={}", transaction.consent_id))
}

/// What a page shows of a request: names, and their values.
pub(crate) fn shown(tenant: &Tenant, ask: &Ask) -> Vec<(&'static str, String)> {
    let details = ask.authorization_details.as_ref();
    let rows = [
        ("Message", ask.binding_message.clone()),
        (
            "User",
            Some(ask.user_id.clone()).filter(|id| !id.is_empty()),
        ),
        ("Application", Some(ask.client_id.clone())),
        (
            "Audience",
            RequestedDetails::of(ask, tenant.at(USERINFO)).audience,
        ),
        ("Scopes", Some(ask.scope.clone())),
        (
            "Authorization details",
            details.map(|json| indented(json.get())),
        ),
    ];
    rows.into_iter()
        .filter_map(|(name, value)| Some((name, visible(&value?))))
        .collect()
}

/// The request that a link is for.
pub(crate) fn open(tenant: &Tenant, consent_id: &str) -> Result<Arc<Ask>, Refusal> {
    let mut records = tenant.records();
    let transaction = waiting(&mut records, consent_id, tenant.now())?;
    transaction.consent_fetched = true;
    Ok(transaction.ask.clone())
}

pub(crate) fn answer(
    tenant: &Tenant,
    consent_id: &str,
    is_approved: bool,
    reason: Option<&str>,
) -> Result<(), Refusal> {
    let mut records = tenant.records();
    let id = waiting(&mut records, consent_id, tenant.now())?.id.clone();
    records.answer(
        &id,
        is_approved,
        reason.filter(|_| !is_approved).map(Into::into),
    );
    Ok(())
}

fn waiting<'a>(
    records: &'a mut Records,
    consent_id: &str,
    now: i64,
) -> Result<&'a mut Transaction, Refusal> {
    // A push names its consent too, and only a device's key may answer that.
    let mailed = records
        .by_consent(consent_id)
        .filter(|it| it.channel == Email);
    let transaction = mailed
        .ok_or_else(|| Refusal::oauth(404, "not_found", "No mailed request has this link."))?;
    match transaction.stage(now) {
        Stage::Pending => Ok(transaction),
        Stage::Expired => Err(Refusal::oauth(410, "expired", "This request has expired.")),
        _ => Err(Refusal::oauth(
            410,
            "answered",
            "This request was already answered.",
        )),
    }
}
