use axum::Json;
use axum::extract::State;
use serde::Deserialize;
use utoipa::IntoParams;

use crate::config::profile::Profile;
use crate::http::body::{JsonBody, QueryString};
use crate::http::refusal::Refusal;
use crate::state::mailbox::Mail;
use crate::tenant::{Shared, users};

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(super) struct Whose {
    /// Everybody's, if none is given.
    user_id: Option<String>,
}

/// Makes a user, or replaces the profile of one who exists. Their devices stay.
#[utoipa::path(post, path = "/sandbox/users", request_body = Profile, responses((status = 200, body = Profile)))]
pub(super) async fn put_user(
    State(tenant): Shared,
    JsonBody(profile): JsonBody<Profile>,
) -> Result<Json<Profile>, Refusal> {
    users::put(&tenant, profile.clone())?;
    Ok(Json(profile))
}

/// Every user.
#[utoipa::path(get, path = "/sandbox/users", operation_id = "users", responses((status = 200, body = Vec<Profile>)))]
pub(super) async fn list(State(tenant): Shared) -> Json<Vec<Profile>> {
    Json(
        tenant
            .records()
            .users
            .all()
            .map(|user| user.profile.clone())
            .collect(),
    )
}

/// The latest 1,000 mails, oldest first.
#[utoipa::path(get, path = "/sandbox/mails", params(Whose), responses((status = 200, body = Vec<Mail>)))]
pub(super) async fn mails(
    State(tenant): Shared,
    QueryString(Whose { user_id }): QueryString<Whose>,
) -> Json<Vec<Mail>> {
    let is_wanted = |mail: &&Mail| user_id.as_ref().is_none_or(|id| *id == mail.user_id);
    Json(
        tenant
            .records()
            .mailbox
            .mails()
            .filter(is_wanted)
            .cloned()
            .collect(),
    )
}
