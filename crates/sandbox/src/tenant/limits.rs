//! Auth0's rate limits.

use std::collections::VecDeque;

use crate::http::quota::Quota;
use crate::http::refusal::Refusal;
use crate::state::records::Records;
use crate::state::transactions::Stage;
use crate::tenant::Tenant;

const PER_USER: usize = 5;
const PER_TENANT: usize = 500;
const PENDING_LIMIT: usize = 5000;
const COUNTED_AFTER_EXPIRY: i64 = 86_400;
const USERINFO_BURST: i64 = 10;
/// Five a minute.
const USERINFO_SECONDS_EACH: i64 = 12;

/// Counts a back-channel request.
pub(crate) fn count_request(tenant: &Tenant, user_id: &str) -> Result<(), Refusal> {
    if !tenant.options.rate_limits {
        return Ok(());
    }
    let (mut records, now) = (tenant.records(), tenant.now());
    let requests = &records.usage.requests;
    check_user(requests, user_id, now)?;
    if requests.len() >= PER_TENANT {
        let refusal = exceeded("500 requests a minute for the tenant");
        return Err(refusal.over_limit(PER_TENANT, now, requests[0].0 + 60 - now));
    }
    let ends = pending_until(tenant, &records, now);
    if ends.len() >= PENDING_LIMIT {
        let first = ends.into_iter().min().unwrap_or(now);
        let refusal = exceeded("5000 pending requests for the tenant");
        return Err(refusal.over_limit(PENDING_LIMIT, now, first - now));
    }
    records.usage.requests.push_back((now, user_id.into()));
    Ok(())
}

/// Has a request count as pending for a day beyond its expiry, unless it is answered.
pub(crate) fn hold_place(tenant: &Tenant, id: &str) {
    let mut records = tenant.records();
    let unanswered = records.by_id(id).filter(|it| it.stage == Stage::Pending);
    if let Some(expiry) = unanswered.map(|it| it.expires_at)
        && are_strict(tenant)
    {
        records
            .usage
            .unanswered
            .insert(id.into(), expiry + COUNTED_AFTER_EXPIRY);
    }
}

/// What is left of the tenant's back-channel requests for this minute.
pub(crate) fn requests_left(tenant: &Tenant) -> Option<Quota> {
    let records = tenant.records();
    let requests = &records.usage.requests;
    tenant.options.rate_limits.then(|| Quota {
        limit: PER_TENANT,
        remaining: PER_TENANT.saturating_sub(requests.len()),
        reset: requests.front().map_or(tenant.now(), |(time, _)| time + 60),
    })
}

/// Counts a push that is a second factor.
pub(crate) fn count_challenge(tenant: &Tenant, user_id: &str) -> Result<Option<Quota>, Refusal> {
    if !are_strict(tenant) {
        return Ok(None);
    }
    let (mut records, now) = (tenant.records(), tenant.now());
    let quota = check_user(&records.usage.challenges, user_id, now)?;
    records.usage.challenges.push_back((now, user_id.into()));
    Ok(Some(quota))
}

pub(crate) fn count_userinfo(tenant: &Tenant, user_id: &str) -> Result<Option<Quota>, Refusal> {
    if !are_strict(tenant) {
        return Ok(None);
    }
    let (mut records, now) = (tenant.records(), tenant.now());
    let full_at = records.usage.userinfo.entry(user_id.into()).or_insert(now);
    let owed = (*full_at - now).max(0) + USERINFO_SECONDS_EACH;
    let spare = USERINFO_BURST * USERINFO_SECONDS_EACH - owed;
    if spare < 0 {
        let refusal = exceeded("10 calls to /userinfo for one user, and then 5 a minute");
        return Err(refusal.over_limit(USERINFO_BURST as usize, now, -spare));
    }
    *full_at = now + owed;
    Ok(Some(Quota {
        limit: USERINFO_BURST as usize,
        remaining: (spare / USERINFO_SECONDS_EACH) as usize,
        reset: now + USERINFO_SECONDS_EACH - spare % USERINFO_SECONDS_EACH,
    }))
}

fn are_strict(tenant: &Tenant) -> bool {
    tenant.options.rate_limits && tenant.is_strict()
}

/// Gives what is left after one more call.
fn check_user(calls: &VecDeque<(i64, String)>, user_id: &str, now: i64) -> Result<Quota, Refusal> {
    let theirs: Vec<_> = calls.iter().filter(|(_, user)| user == user_id).collect();
    let reset = theirs.first().map_or(now, |(time, _)| *time) + 60;
    if theirs.len() >= PER_USER {
        let refusal = exceeded("5 requests a minute for one user");
        return Err(refusal.over_limit(PER_USER, now, reset - now));
    }
    Ok(Quota {
        limit: PER_USER,
        remaining: PER_USER - theirs.len() - 1,
        reset,
    })
}

/// When each request that counts as pending will stop counting.
fn pending_until(tenant: &Tenant, records: &Records, now: i64) -> Vec<i64> {
    if tenant.is_strict() {
        return records.usage.unanswered.values().copied().collect();
    }
    let pending = records
        .transactions()
        .filter(|it| it.stage(now) == Stage::Pending);
    pending.map(|it| it.expires_at).collect()
}

fn exceeded(limit: &str) -> Refusal {
    Refusal::oauth(
        429,
        "too_many_requests",
        format!("Rate limit exceeded: {limit}"),
    )
}
