use axum::Json;
use axum::extract::State;
use axum::response::IntoResponse;
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::{IntoParams, ToSchema};

use crate::config::profile::USER_ID_LIMIT;
use crate::http::body::{JsonBody, QueryString};
use crate::http::qr;
use crate::http::refusal::Refusal;
use crate::state::tickets::Purpose;
use crate::state::transactions::Ask;
use crate::tenant::enrollment::Invitation;
use crate::tenant::{Shared, clients, enrollment, mfa};

#[derive(Deserialize, ToSchema, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(super) struct User {
    /// Such as `auth0|1`. The user need not be in the config.
    user_id: String,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Link {
    uri: String,
}

#[derive(Serialize, ToSchema)]
pub(super) struct Device {
    id: String,
    user_id: String,
    name: String,
    /// Where a real tenant would send its pushes.
    push_token: String,
    /// Whether its event stream is open.
    listening: bool,
    /// False until the login for which it enrolled has ended. It gets no push until then.
    confirmed: bool,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Login {
    user_id: String,
    /// The first client, if none is given.
    client_id: Option<String>,
    /// `openid`, if none is given.
    scope: Option<String>,
}

#[derive(Serialize, ToSchema)]
pub(super) struct MfaToken {
    mfa_token: String,
}

/// Makes an enrollment ticket for a user.
#[utoipa::path(post, path = "/sandbox/enrollments", request_body = User, responses((status = 200, body = Invitation)))]
pub(super) async fn invite(
    State(tenant): Shared,
    JsonBody(user): JsonBody<User>,
) -> Result<Json<Invitation>, Refusal> {
    if !(1..=USER_ID_LIMIT).contains(&user.user_id.len()) {
        return Err(Refusal::invalid("user_id must have 1 to 300 bytes"));
    }
    Ok(Json(enrollment::invite(
        &tenant,
        &user.user_id,
        Purpose::Test,
    )))
}

/// Draws an enrollment link as a QR code.
#[utoipa::path(post, path = "/sandbox/qr", request_body = Link, responses((status = 200, content_type = "image/svg+xml")))]
pub(super) async fn qr(JsonBody(link): JsonBody<Link>) -> Result<impl IntoResponse, Refusal> {
    Ok(([("content-type", "image/svg+xml")], qr::svg(&link.uri)?))
}

/// The enrolled devices.
#[utoipa::path(get, path = "/sandbox/devices", operation_id = "devices", responses((status = 200, body = Vec<Device>)))]
pub(super) async fn list(State(tenant): Shared) -> Json<Vec<Device>> {
    let records = tenant.records();
    let listed = records.users.devices().map(|device| Device {
        id: device.id.clone(),
        user_id: device.user_id.clone(),
        name: device.name.clone(),
        push_token: device.push_credentials.token.clone(),
        confirmed: device.is_confirmed,
        listening: records.streams.contains_key(&device.push_credentials.token),
    });
    Json(listed.collect())
}

/// A user's pushes as FCM data maps, oldest first.
#[utoipa::path(get, path = "/sandbox/pushes", params(User), responses((status = 200, body = Vec<Object>)))]
pub(super) async fn pushes(
    State(tenant): Shared,
    QueryString(user): QueryString<User>,
) -> Json<Vec<Value>> {
    Json(tenant.records().pushes(&user.user_id))
}

/// Makes a token for the MFA API, as if the user had given the right password.
#[utoipa::path(post, path = "/sandbox/mfa-tokens", request_body = Login, responses((status = 200, body = MfaToken)))]
pub(super) async fn mfa_token(
    State(tenant): Shared,
    JsonBody(login): JsonBody<Login>,
) -> Result<Json<MfaToken>, Refusal> {
    let client = clients::named(&tenant, login.client_id.as_deref())?;
    let ask = Ask::login(
        &client.id,
        &login.user_id,
        login.scope.as_deref().unwrap_or("openid"),
    );
    Ok(Json(MfaToken {
        mfa_token: mfa::login::token(&tenant, &ask)?,
    }))
}
