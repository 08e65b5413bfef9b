//! What an application hears while it waits for the user.

use crate::http::refusal::Refusal;
use crate::state::transactions::{Ask, Stage, Transaction};
use crate::tenant::Tenant;

/// Timers fire a little early, and a client that means to obey the interval should pass.
const POLL_TOLERANCE_MS: i64 = 100;

/// The grants that poll, which Auth0 words differently.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Polled {
    Backchannel,
    SecondFactor,
    DeviceCode,
}

/// `Ok` if the request is ready to be redeemed.
pub(crate) fn poll(
    tenant: &Tenant,
    polled: Polled,
    id: &str,
    is_theirs: impl Fn(&Ask) -> bool,
) -> Result<(), Refusal> {
    let mut records = tenant.records();
    let transaction = records
        .by_id(id)
        .filter(|transaction| is_theirs(&transaction.ask))
        .ok_or_else(|| {
            polled
                .invalid()
                .because("it is unknown, or another client's")
        })?;
    match transaction.stage(tenant.now()) {
        Stage::Approved => Ok(()),
        Stage::Rejected => Err(polled
            .denied()
            .because(transaction.problem.as_deref().unwrap_or("rejected"))),
        Stage::Expired if polled == Polled::DeviceCode => Err(Refusal::oauth(
            403,
            "expired_token",
            "The device code has expired",
        )),
        Stage::Expired => Err(polled.denied().because("expired")),
        Stage::Redeemed => Err(polled.invalid().because("it was already redeemed")),
        Stage::Pending => Err(still_pending(tenant, polled, transaction)),
    }
}

/// Each hasty poll adds the interval to the wait. One that has waited sets it back.
fn still_pending(tenant: &Tenant, polled: Polled, transaction: &mut Transaction) -> Refusal {
    let now = tenant.now_ms();
    let wait = |hasty_polls: u32| i64::from(tenant.options.interval) * (i64::from(hasty_polls) + 1);
    let too_soon = 0..wait(transaction.hasty_polls).saturating_mul(1000) - POLL_TOLERANCE_MS;
    let last = transaction.polled_at_ms.replace(now);
    if last.is_none_or(|last| !too_soon.contains(&(now - last))) {
        transaction.hasty_polls = 0;
        return polled.pending();
    }
    if polled == Polled::Backchannel {
        transaction.hasty_polls = transaction.hasty_polls.saturating_add(1);
    }
    let seconds = wait(transaction.hasty_polls);
    let description =
        format!("You are polling faster than allowed. Try again in {seconds} seconds.");
    let status = if polled == Polled::SecondFactor {
        400
    } else {
        429
    };
    Refusal::oauth(status, "slow_down", description)
        .over_limit(1, tenant.now(), seconds)
        .with("interval", seconds)
}

impl Polled {
    fn status(self) -> u16 {
        if self == Self::DeviceCode { 403 } else { 400 }
    }

    fn pending(self) -> Refusal {
        let description = match self {
            Self::Backchannel => "The end-user authorization is pending",
            Self::DeviceCode => "User has yet to authorize device code.",
            Self::SecondFactor => {
                "Authorization pending: please repeat the request in a few seconds."
            }
        };
        Refusal::oauth(self.status(), "authorization_pending", description)
    }

    fn denied(self) -> Refusal {
        let description = match self {
            Self::Backchannel => {
                "The end-user denied the authorization request or it has been expired"
            }
            Self::SecondFactor => "MFA Authorization rejected.",
            Self::DeviceCode => "User did not confirm their request",
        };
        Refusal::oauth(self.status(), "access_denied", description)
    }

    fn invalid(self) -> Refusal {
        let description = match self {
            Self::Backchannel => "Invalid or expired auth_req_id",
            Self::SecondFactor => "Invalid or expired oob_code",
            Self::DeviceCode => "Invalid or expired device code.",
        };
        Refusal::oauth(self.status(), "invalid_grant", description)
    }
}
