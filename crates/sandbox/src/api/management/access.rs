//! Who may call, and on which user or role.

use axum::http::HeaderMap;

use crate::http::headers::bearer;
use crate::http::refusal::Refusal;
use crate::state::roles::{Role, Roles};
use crate::state::user::User;
use crate::state::users::Users;
use crate::tenant::{MANAGEMENT_API, Tenant, tokens};

pub(super) fn require(tenant: &Tenant, headers: &HeaderMap, scope: &str) -> Result<(), Refusal> {
    let audience = tenant.at(MANAGEMENT_API);
    match tokens::holder(tenant, bearer(headers)) {
        Some(ask) if ask.audience.as_ref() == Some(&audience) && ask.has_scope(scope) => Ok(()),
        Some(ask) if ask.audience.as_ref() == Some(&audience) => {
            let message = format!("Insufficient scope, expected any of: {scope}");
            Err(Refusal::guardian(403, "insufficient_scope", message))
        }
        _ => Err(
            Refusal::guardian(401, "invalid_token", "Invalid token").because(format!(
                "the bearer must be a current access token for {audience}"
            )),
        ),
    }
}

pub(super) fn user<'a>(users: &'a Users, id: &str) -> Result<&'a User, Refusal> {
    users
        .get(id)
        .ok_or_else(|| Refusal::guardian(404, "inexistent_user", "The user does not exist."))
}

pub(super) fn role<'a>(roles: &'a Roles, id: &str) -> Result<&'a Role, Refusal> {
    roles
        .get(id)
        .ok_or_else(|| Refusal::guardian(404, "inexistent_role", "The role does not exist."))
}
