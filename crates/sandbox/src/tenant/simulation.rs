//! Simulated users: giving them devices, and letting a test answer for them.

use std::time::Duration;

use tokio::sync::oneshot;
use tokio::time::{Instant, timeout_at};

use crate::http::refusal::Refusal;
use crate::simulator::{Call, Done};
use crate::state::records::Records;
use crate::state::tickets::Purpose;
use crate::state::transactions::{Offer, Stage, Transaction};
use crate::tenant::{Tenant, enrollment, users};

const RECALLED: usize = 5;
/// Devices review requests side by side, so an older one may be offered a moment after a newer one. It
/// may also never be, if a rule holds it or its push was lost.
const TIME_TO_CATCH_UP: Duration = Duration::from_secs(1);

/// Which request a test waits for.
pub(crate) struct Wanted<'a> {
    pub(crate) user_id: Option<&'a str>,
    /// Only one that was made after the request of this id.
    pub(crate) after: Option<&'a str>,
}

/// Has a device simulated for a user who has none, if the sandbox does that.
pub(crate) async fn ensure_device(tenant: &Tenant, user_id: &str) {
    let is_missing = || {
        let users = &tenant.records().users;
        users.devices_of(user_id).next().is_none() && users::is_played(tenant, users, user_id)
    };
    if !is_missing() {
        return;
    }
    // One at a time, so that two requests for a new user make one device.
    let _turn = tenant.simulating.lock().await;
    if is_missing() {
        let link = enrollment::invite(tenant, user_id, Purpose::Simulation).uri;
        // If it fails, the request is refused as for any user with no device.
        let _ = call(tenant, |done| Call::Enroll(link, done)).await;
    }
}

/// Removes the simulated devices whose keys are gone.
pub(crate) fn keep_devices(tenant: &Tenant, ids: &[String]) {
    let users = &mut tenant.records().users;
    let lost = users
        .devices()
        .filter(|it| it.is_simulated && !ids.contains(&it.id));
    let lost: Vec<_> = lost.map(|it| (it.user_id.clone(), it.id.clone())).collect();
    for (owner, id) in lost {
        users.change(&owner, |user| user.remove_authenticator(&id));
    }
}

/// Notes that no rule has answered a request, so that a test may.
pub(crate) fn offer(tenant: &Tenant, challenge: &str, offer: Offer) {
    if let Some(transaction) = tenant.records().by_challenge(challenge) {
        transaction.offer = Some(offer);
    }
    tenant.offers.send_replace(());
}

/// Waits for the oldest request that is offered and still pending, and describes it.
pub(crate) async fn next<T>(
    tenant: &Tenant,
    wanted: Wanted<'_>,
    patience: Duration,
    describe: impl Fn(&Transaction, &Offer) -> T,
) -> Result<T, Refusal> {
    tenant
        .options
        .simulator
        .as_ref()
        .ok_or_else(not_simulating)?;
    let (mut offers, deadline) = (tenant.offers.subscribe(), Instant::now() + patience);
    let mut until = deadline;
    loop {
        let now = Instant::now();
        match find(tenant, &wanted, &describe)? {
            Some((older, described)) if older == 0 || now >= until => return Ok(described),
            Some(_) => until = until.min(now + TIME_TO_CATCH_UP),
            None if now >= deadline => break,
            None => until = deadline,
        }
        let _ = timeout_at(until, offers.changed()).await;
    }
    let whose = wanted
        .user_id
        .map(|id| format!(" for {id}"))
        .unwrap_or_default();
    let arrived = what_arrived(&tenant.records(), tenant.now());
    let description =
        format!("No request{whose} came to wait for an answer in {patience:?}. {arrived}");
    Err(Refusal::oauth(408, "timed_out", description))
}

/// Has the device sign an answer, or answers a mailed request as its page would.
pub(crate) async fn answer(
    tenant: &Tenant,
    id: &str,
    approves: bool,
    reason: Option<String>,
) -> Result<(), Refusal> {
    tenant
        .options
        .simulator
        .as_ref()
        .ok_or_else(not_simulating)?;
    if approves && reason.is_some() {
        return Err(Refusal::invalid("reason goes only with a rejection"));
    }
    let view = {
        let mut records = tenant.records();
        let pending = records
            .by_id(id)
            .filter(|it| it.stage(tenant.now()) == Stage::Pending);
        match pending.and_then(|transaction| transaction.offer.clone()) {
            Some(Offer::Device(view)) => view,
            Some(Offer::Mail) => {
                records.answer(id, approves, reason);
                return Ok(());
            }
            None => {
                let description = "No such request waits for a test. It may be answered, expired, or left to a rule";
                return Err(Refusal::oauth(410, "no_longer_open", description));
            }
        }
    };
    let answered = call(tenant, |done| Call::Answer {
        id: view.id,
        approves,
        reason,
        done,
    });
    answered
        .await?
        .map_err(|why| Refusal::oauth(502, "device_failed", why))
}

pub(crate) async fn set_rules(tenant: &Tenant, rules: String) -> Result<(), Refusal> {
    call(tenant, |done| Call::SetRules(rules, done))
        .await?
        .map_err(Refusal::invalid)
}

/// Resets the tenant, and its simulated users with it.
pub(crate) async fn reset(tenant: &Tenant) -> Result<(), Refusal> {
    let _turn = tenant.simulating.lock().await;
    tenant.reset();
    if tenant.options.simulator.is_some() {
        call(tenant, Call::Reset)
            .await?
            .map_err(Refusal::internal)?;
    }
    Ok(())
}

/// The inner result is the simulator's.
async fn call(
    tenant: &Tenant,
    make: impl FnOnce(Done) -> Call,
) -> Result<Result<(), String>, Refusal> {
    let simulator = tenant
        .options
        .simulator
        .as_ref()
        .ok_or_else(not_simulating)?;
    let (done, outcome) = oneshot::channel();
    // One that can't be handed on is dropped, which shows below.
    let _ = simulator.send(make(done));
    outcome
        .await
        .map_err(|_| Refusal::internal("The sandbox is stopping"))
}

/// The oldest request that is offered, after the count of older ones that are pending and not offered.
fn find<T>(
    tenant: &Tenant,
    wanted: &Wanted<'_>,
    describe: impl Fn(&Transaction, &Offer) -> T,
) -> Result<Option<(usize, T)>, Refusal> {
    let (records, now) = (tenant.records(), tenant.now());
    let mut transactions = records.transactions();
    if wanted
        .after
        .is_some_and(|id| !transactions.any(|it| it.id == id))
    {
        return Err(Refusal::invalid("after names no request"));
    }
    let mut waiting = transactions
        .filter(|it| it.stage(now) == Stage::Pending)
        .filter(|it| wanted.user_id.is_none_or(|id| id == it.ask.user_id))
        .enumerate();
    Ok(waiting.find_map(|(older, it)| Some((older, describe(it, it.offer.as_ref()?)))))
}

/// The latest requests and refusals, for whoever wonders where theirs went.
fn what_arrived(records: &Records, now: i64) -> String {
    let requests = records
        .transactions()
        .rev()
        .filter(|it| !it.is_on_page)
        .take(RECALLED)
        .map(|it| {
            let standing = match (it.stage(now), &it.offer) {
                (Stage::Pending, Some(_)) => "waiting",
                (Stage::Pending, None) => {
                    "pending with a rule, or at a device that is not simulated"
                }
                (Stage::Expired, _) => "expired",
                (_, Some(_)) => "already answered",
                (_, None) => "already answered, by a rule or at another device",
            };
            let message = it.ask.binding_message.as_deref().unwrap_or("a plain login");
            format!("\n- {message:?} for {}: {standing}", it.ask.user_id)
        });
    let refusals = records.journal.entries().into_iter().rev();
    let refusals = refusals.filter(|it| it.error != Some("authorization_pending"));
    let refusals = refusals.filter_map(|it| {
        Some(format!(
            "\n- {} {} was refused: {}",
            it.method, it.path, it.reason?
        ))
    });
    let lines: String = requests.chain(refusals.take(RECALLED)).collect();
    if lines.is_empty() {
        "None was made, and no call was refused.".into()
    } else {
        format!("These did arrive, newest first:{lines}")
    }
}

fn not_simulating() -> Refusal {
    Refusal::oauth(
        409,
        "not_simulating",
        "No user is simulated. Start the sandbox with --simulate",
    )
}
