//! A test plays the person behind a simulated device.

use std::time::Duration;

use axum::Json;
use axum::body::Bytes;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::{IntoParams, ToSchema};

use crate::config::client::NotificationChannel;
use crate::http::body::{JsonBody, QueryString};
use crate::http::refusal::Refusal;
use crate::state::transactions::{Offer, Transaction};
use crate::tenant::simulation::{self, Wanted};
use crate::tenant::{Shared, Tenant, email};

const USUAL_WAIT_MS: u32 = 30_000;

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
#[serde(deny_unknown_fields)]
pub(super) struct Wait {
    /// Anybody's, if none is given.
    user_id: Option<String>,
    /// The id of a request that is left waiting, to get the one after it.
    after: Option<String>,
    /// 30,000, if none is given.
    timeout_ms: Option<u32>,
}

/// A request that waits for a test's answer.
#[derive(Serialize, ToSchema)]
pub(super) struct WaitingRequest {
    /// The `auth_req_id`, or a plain login's `oob_code`.
    id: String,
    user_id: String,
    client_id: String,
    channel: NotificationChannel,
    #[schema(required)]
    binding_message: Option<String>,
    #[schema(required)]
    audience: Option<String>,
    scope: Vec<String>,
    /// As the application sent them.
    #[schema(value_type = Vec<Object>)]
    authorization_details: Box<RawValue>,
    expires_at: i64,
    /// What the person reads: the device's review, or the page of a mail.
    text: String,
    /// The device's review as data. Null for a mail.
    #[schema(required, value_type = Option<Object>)]
    review: Option<Box<RawValue>>,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct Answer {
    answer: Verdict,
    /// For a rejection.
    reason: Option<String>,
}

#[derive(Deserialize, PartialEq, ToSchema)]
#[serde(rename_all = "snake_case")]
enum Verdict {
    Approve,
    Reject,
}

/// Waits for the oldest request that a simulated user has, and that no rule applies to.
#[utoipa::path(get, path = "/sandbox/inbox/next", params(Wait), responses(
    (status = 200, body = WaitingRequest),
    (status = 408, description = "None came in time. The description says what did arrive."),
))]
pub(super) async fn next(
    State(tenant): Shared,
    QueryString(wait): QueryString<Wait>,
) -> Result<Json<WaitingRequest>, Refusal> {
    let wanted = Wanted {
        user_id: wait.user_id.as_deref(),
        after: wait.after.as_deref(),
    };
    let patience = Duration::from_millis(wait.timeout_ms.unwrap_or(USUAL_WAIT_MS).into());
    let describe = |transaction: &_, offer: &_| describe(&tenant, transaction, offer);
    simulation::next(&tenant, wanted, patience, describe)
        .await?
        .map(Json)
}

/// Answers a request that waits. It succeeds once the tenant has the signed answer.
#[utoipa::path(post, path = "/sandbox/inbox/{id}/answer", params(("id" = String, Path)), request_body = Answer, responses((status = 204)))]
pub(super) async fn answer(
    State(tenant): Shared,
    Path(id): Path<String>,
    JsonBody(given): JsonBody<Answer>,
) -> Result<StatusCode, Refusal> {
    simulation::answer(&tenant, &id, given.answer == Verdict::Approve, given.reason).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Replaces the simulated users' rules, for the requests that come from now on. The body is a rules file.
#[utoipa::path(put, path = "/sandbox/rules", request_body(content = String, content_type = "application/toml"), responses((status = 204)))]
pub(super) async fn set_rules(State(tenant): Shared, body: Bytes) -> Result<StatusCode, Refusal> {
    let rules =
        String::from_utf8(body.into()).map_err(|_| Refusal::invalid("The rules must be UTF-8"))?;
    simulation::set_rules(&tenant, rules).await?;
    Ok(StatusCode::NO_CONTENT)
}

fn describe(
    tenant: &Tenant,
    transaction: &Transaction,
    offer: &Offer,
) -> Result<WaitingRequest, Refusal> {
    let ask = &transaction.ask;
    let (text, review) = match offer {
        Offer::Device(view) => (view.text.clone(), Some(view.review.clone())),
        Offer::Mail => {
            let rows = email::shown(tenant, ask).into_iter();
            (
                rows.map(|(name, value)| format!("{name}: {value}\n"))
                    .collect(),
                None,
            )
        }
    };
    let details = ask
        .authorization_details
        .as_deref()
        .map_or("[]", RawValue::get);
    Ok(WaitingRequest {
        id: transaction.id.clone(),
        user_id: ask.user_id.clone(),
        client_id: ask.client_id.clone(),
        channel: transaction.channel,
        binding_message: ask.binding_message.clone(),
        audience: ask.audience.clone(),
        scope: ask.scope.split_whitespace().map(Into::into).collect(),
        authorization_details: RawValue::from_string(details.into()).map_err(Refusal::internal)?,
        expires_at: transaction.expires_at,
        text,
        review,
    })
}
