//! Choosing the factor that a login is challenged with.

use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::tenant::Tenant;
use crate::tenant::mfa::authenticators::{self, Kind};

/// A push, if the user has one and the request allows it. Otherwise a one-time code.
pub(crate) fn choose(
    tenant: &Tenant,
    request: &Parameters,
    user_id: &str,
) -> Result<Kind, Refusal> {
    let types = request.get("challenge_type").unwrap_or("oob otp");
    let is_allowed = |kind| {
        let mut types = types.split(' ');
        types.any(|name| matches!((name, kind), ("oob", Kind::Push) | ("otp", Kind::Totp)))
    };
    let unsupported = |description| Refusal::oauth(401, "unsupported_challenge_type", description);
    if !is_allowed(Kind::Push) && !is_allowed(Kind::Totp) {
        return Err(unsupported("challenge_type must include oob or otp"));
    }

    let records = tenant.records();
    let mut usable = records
        .users
        .get(user_id)
        .map(authenticators::of)
        .unwrap_or_default();
    usable.retain(|it| it.is_confirmed);
    if usable.is_empty() {
        return Err(Refusal::oauth(
            401,
            "association_required",
            "The user has no factor enrolled",
        ));
    }
    if let Some(id) = request.get("authenticator_id") {
        usable.retain(|it| it.id() == id);
    }
    if usable.is_empty() {
        return Err(Refusal::invalid(
            "authenticator_id names none of the user's authenticators",
        ));
    }
    let mut kinds = usable.iter().map(|it| it.kind);
    kinds
        .find(|kind| is_allowed(*kind))
        .ok_or_else(|| unsupported("The user has no authenticator for that challenge_type"))
}
