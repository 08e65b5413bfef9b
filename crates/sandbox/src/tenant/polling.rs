//! What an application hears while it waits for the user.

use crate::http::refusal::Refusal;
use crate::state::transactions::{Ask, Stage, Transaction};
use crate::tenant::Tenant;

/// Timers fire a little early, and a client that means to obey the interval should pass.
const POLL_TOLERANCE_MS: i64 = 100;

/// `Ok` if the request is ready to be redeemed.
pub(crate) fn poll(
    tenant: &Tenant,
    name: &str,
    id: &str,
    denied: Refusal,
    is_theirs: impl Fn(&Ask) -> bool,
) -> Result<(), Refusal> {
    let mut records = tenant.records();
    let invalid = || {
        Refusal::oauth(
            400,
            "invalid_grant",
            format!("{name} is unknown, or was already redeemed"),
        )
    };
    let transaction = records
        .by_id(id)
        .filter(|transaction| is_theirs(&transaction.ask))
        .ok_or_else(invalid)?;
    match transaction.stage(tenant.now()) {
        Stage::Approved => Ok(()),
        Stage::Rejected | Stage::Expired => Err(denied),
        Stage::Redeemed => Err(invalid()),
        Stage::Pending => Err(still_pending(tenant, transaction)),
    }
}

fn still_pending(tenant: &Tenant, transaction: &mut Transaction) -> Refusal {
    let (now, interval) = (tenant.now_ms(), tenant.options.interval);
    let too_soon = 0..i64::from(interval) * 1000 - POLL_TOLERANCE_MS;
    if transaction
        .polled_at_ms
        .replace(now)
        .is_some_and(|last| too_soon.contains(&(now - last)))
    {
        Refusal::oauth(
            400,
            "slow_down",
            format!("Polls must be at least {interval} seconds apart"),
        )
        .retry_after(Some(interval.into()))
        .with("interval", interval)
    } else {
        Refusal::oauth(
            400,
            "authorization_pending",
            "The user has not answered yet",
        )
    }
}
