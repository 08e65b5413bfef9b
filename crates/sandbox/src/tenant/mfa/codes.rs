//! One-time codes and recovery codes as a second factor.

use crate::crypto::secrets::same_secret;
use crate::crypto::totp;
use crate::http::refusal::Refusal;
use crate::state::user::User;
use crate::tenant::Tenant;

const WRONG_CODES_AN_HOUR: usize = 10;

pub(crate) fn use_one_time_code(tenant: &Tenant, user_id: &str, code: &str) -> Result<(), Refusal> {
    let now = tenant.now();
    attempt(tenant, user_id, "Invalid otp_code.", |user| {
        let app = user.code_app.as_ref();
        let by_app = app.and_then(|app| totp::step_of(&app.secret, code, now));
        let by_device = || {
            let mut devices = user.confirmed_devices();
            devices.find_map(|device| totp::step_of(&device.totp_secret, code, now))
        };
        let step = by_app
            .or_else(by_device)
            .ok_or("it is none of the user's present codes")?;
        if step <= user.last_code_step {
            return Err("a code works once, so wait for the next");
        }
        user.last_code_step = step;
        if let Some(app) = user.code_app.as_mut().filter(|_| by_app.is_some()) {
            app.is_confirmed = true;
        }
        Ok(())
    })
}

/// Spends the code, and gives the next.
pub(crate) fn use_recovery_code(
    tenant: &Tenant,
    user_id: &str,
    code: &str,
) -> Result<String, Refusal> {
    attempt(tenant, user_id, "MFA Authorization rejected.", |user| {
        let known = user.recovery_code.as_ref().filter(|_| user.is_enrolled());
        if known.is_some_and(|known| same_secret(code, &known.code)) {
            Ok(user.renew_recovery_code(tenant.now()))
        } else {
            Err("it is not the user's recovery code")
        }
    })
}

/// Runs a check, unless the user has failed too many.
fn attempt<T>(
    tenant: &Tenant,
    user_id: &str,
    if_wrong: &str,
    check: impl FnOnce(&mut User) -> Result<T, &'static str>,
) -> Result<T, Refusal> {
    let now = tenant.now();
    let wrong = |cause| Refusal::oauth(403, "invalid_grant", if_wrong).because(cause);
    let outcome = tenant.records().users.change(user_id, |user| {
        user.wrong_codes
            .retain(|time| (now - 3599..=now).contains(time));
        if user.wrong_codes.len() >= WRONG_CODES_AN_HOUR {
            let refusal = Refusal::oauth(
                429,
                "too_many_attempts",
                "Too many failed codes. Try again later.",
            );
            return Err(refusal.over_limit(
                WRONG_CODES_AN_HOUR,
                now,
                user.wrong_codes[0] + 3600 - now,
            ));
        }
        let checked = check(user);
        if checked.is_err() && tenant.options.rate_limits {
            user.wrong_codes.push(now);
        }
        checked.map_err(wrong)
    });
    outcome.unwrap_or_else(|| Err(wrong("the user has no factor enrolled")))
}
