use axum::Json;
use axum::extract::{Path, State};
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use utoipa::{IntoParams, ToSchema};

use crate::config::client::{GrantType, NotificationChannel};
use crate::http::body::{JsonBody, QueryString};
use crate::http::parameters::Parameters;
use crate::http::refusal::Refusal;
use crate::state::transactions::{Ask, CallbackStage, Flow, Stage};
use crate::tenant::tokens::{CIBA, MFA_OOB, Tokens};
use crate::tenant::{Shared, ciba, clients, delivery, simulation, tokens};

const LISTED: usize = 100;
/// Three days.
const LONGEST_UNCHECKED: u32 = 259_200;

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
pub(super) struct NewRequest {
    user_id: String,
    /// The first client, if none is given.
    client_id: Option<String>,
    /// With none, the push is a plain login with no consent.
    binding_message: Option<String>,
    /// `openid`, if none is given.
    scope: Option<String>,
    audience: Option<String>,
    requested_expiry: Option<u32>,
    /// A JSON array, or a string that holds one.
    #[schema(value_type = Value)]
    authorization_details: Option<Box<RawValue>>,
    /// Skips the rules and the rate limits, to see how a device shows what Auth0 would refuse.
    #[serde(default)]
    unchecked: bool,
    /// Stands in for the client: its grant types are checked, and the tokens are taken at the approval.
    #[serde(default)]
    as_application: bool,
}

#[derive(Deserialize, IntoParams)]
#[into_params(parameter_in = Query)]
pub(super) struct Which {
    /// Also lists the logins that had no push and no mail.
    #[serde(default)]
    all: bool,
}

#[derive(Serialize, ToSchema)]
pub(super) struct Sent {
    /// The `auth_req_id`, or a plain login's `oob_code`.
    id: String,
}

#[derive(Serialize, ToSchema)]
pub(super) struct Request {
    id: String,
    user_id: String,
    client_id: String,
    binding_message: Option<String>,
    /// JSON text, as it was sent.
    authorization_details: Option<String>,
    status: Stage,
    /// The reason that came with a rejection.
    reason: Option<String>,
    created_at: i64,
    expires_at: i64,
    channel: NotificationChannel,
    /// How many pushes have gone out.
    pushes: usize,
    consent_fetched: bool,
    /// JSON text, once the request is redeemed.
    id_token_claims: Option<String>,
    /// The same, unless the token is opaque.
    access_token_claims: Option<String>,
    /// For a request that came through `/ciba-channel`: what came of its callback.
    callback: Option<CallbackStage>,
    flow: Flow,
    /// Whether it was settled on the sandbox's pages, with no push and no mail.
    on_page: bool,
    /// Whether its user approved it, whatever came after.
    approved: bool,
    /// A browser's login is `redeemed` once it has its code, and gets its tokens only after that.
    tokens_issued: bool,
    /// Why it ended with no tokens, if that was neither its user's answer nor its expiry.
    problem: Option<String>,
}

/// Sends a request as a client would, with no client authentication.
#[utoipa::path(post, path = "/sandbox/requests", request_body = NewRequest, responses((status = 200, body = Sent)))]
pub(super) async fn send(
    State(tenant): Shared,
    JsonBody(new): JsonBody<NewRequest>,
) -> Result<Json<Sent>, Refusal> {
    let client = clients::named(&tenant, new.client_id.as_deref())?;
    let scope = new.scope.unwrap_or_else(|| "openid".into());
    let details = new
        .authorization_details
        .map(|raw| serde_json::from_str(raw.get()).unwrap_or_else(|_| raw.get().to_owned()));
    if new.binding_message.is_none() && details.is_some() {
        return Err(Refusal::invalid(
            "authorization_details needs a binding_message",
        ));
    }
    let flow = if new.as_application {
        Flow::Console
    } else {
        Flow::Direct
    };
    match new.binding_message {
        _ if new.unchecked || !new.as_application => {}
        Some(_) => clients::allow(client, GrantType::Ciba, CIBA)?,
        None => clients::allow(client, GrantType::Mfa, MFA_OOB)?,
    }
    let id = if new.unchecked || new.binding_message.is_none() {
        let details = details.map(RawValue::from_string).transpose();
        let ask = Ask {
            audience: new.audience,
            binding_message: new.binding_message,
            authorization_details: details
                .map_err(|_| Refusal::invalid("authorization_details must be JSON"))?,
            lifetime: new
                .requested_expiry
                .map_or(300, |seconds| seconds.min(LONGEST_UNCHECKED).into()),
            flow,
            ..Ask::login(&client.id, &new.user_id, &scope)
        };
        simulation::ensure_device(&tenant, &new.user_id).await;
        delivery::send(&tenant, ask)?
    } else {
        let given = [
            ("scope", Some(scope)),
            ("audience", new.audience),
            ("binding_message", new.binding_message),
            (
                "requested_expiry",
                new.requested_expiry.map(|seconds| seconds.to_string()),
            ),
            ("authorization_details", details),
        ];
        let mut request = Parameters::default();
        request.values.extend(
            given
                .into_iter()
                .filter_map(|(name, value)| Some((name.into(), value?))),
        );
        let ask = ciba::read(&tenant, &request, client, &new.user_id)?;
        ciba::start(&tenant, client, Ask { flow, ..ask }).await?
    };
    Ok(Json(Sent { id }))
}

/// The latest 100 requests, newest first.
#[utoipa::path(get, path = "/sandbox/requests", operation_id = "requests", params(Which), responses((status = 200, body = Vec<Request>)))]
pub(super) async fn list(
    State(tenant): Shared,
    QueryString(which): QueryString<Which>,
) -> Json<Vec<Request>> {
    let records = tenant.records();
    let listed = records
        .transactions()
        .rev()
        .filter(|transaction| which.all || !transaction.is_on_page)
        .take(LISTED)
        .map(|transaction| Request {
            id: transaction.id.clone(),
            user_id: transaction.ask.user_id.clone(),
            client_id: transaction.ask.client_id.clone(),
            binding_message: transaction.ask.binding_message.clone(),
            authorization_details: transaction
                .ask
                .authorization_details
                .as_ref()
                .map(|raw| raw.get().into()),
            status: transaction.stage(tenant.now()),
            reason: transaction.reason.clone(),
            created_at: transaction.created_at,
            expires_at: transaction.expires_at,
            pushes: transaction.pushes.len(),
            consent_fetched: transaction.consent_fetched,
            channel: transaction.channel,
            id_token_claims: transaction.claims.as_ref().and_then(|it| it.id.clone()),
            access_token_claims: transaction.claims.as_ref().and_then(|it| it.access.clone()),
            callback: transaction.callback,
            flow: transaction.ask.flow,
            on_page: transaction.is_on_page,
            approved: matches!(transaction.stage, Stage::Approved | Stage::Redeemed),
            tokens_issued: transaction.claims.is_some(),
            problem: transaction.problem.clone(),
        });
    Json(listed.collect())
}

/// Takes an approved request's tokens, as its client would at `/oauth/token`.
#[utoipa::path(post, path = "/sandbox/requests/{id}/tokens", params(("id" = String, Path)), responses((status = 200, body = Object)))]
pub(super) async fn redeem(
    State(tenant): Shared,
    Path(id): Path<String>,
) -> Result<Json<Tokens>, Refusal> {
    tokens::redeem(&tenant, &id).await.map(Json)
}
