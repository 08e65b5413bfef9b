//! The control API, with which test code in any language plays a device.

use std::net::SocketAddr;
use std::sync::Arc;
use std::time::Duration;

use assent_device::review::Review;
use assent_device::{Account, Answer, Error, ErrorKind, Link, Secret, Summary};
use axum::body::Bytes;
use axum::extract::rejection::QueryRejection;
use axum::extract::{Path, Query, Request, State};
use axum::http::StatusCode;
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use axum::{Json, middleware, routing};
use ring::rand::{SystemRandom, generate};
use serde::{Deserialize, Serialize};
use subtle::ConstantTimeEq;
use tokio::task::JoinSet;
use utoipa::openapi::{InfoBuilder, OpenApiBuilder};
use utoipa::{IntoParams, ToSchema};
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use crate::enroll::Enroller;
use crate::fleet::{Fleet, Shared};

/// A running control API. It stops when dropped.
#[derive(Serialize)]
pub struct ControlApi {
    /// Its origin.
    pub url: String,
    /// The bearer token that it demands.
    pub token: Secret,
    #[serde(skip)]
    _task: JoinSet<std::io::Result<()>>,
}

struct Api {
    fleet: Arc<Shared>,
    enroller: Enroller,
    token: Secret,
}

type Held = State<Arc<Api>>;

struct Failure(Error);

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct NewDevice {
    /// A user of the fleet's sandbox.
    user_id: Option<String>,
    /// Or an enrollment link.
    uri: Option<String>,
}

#[derive(Deserialize, IntoParams)]
struct Wait {
    /// 30,000 if none is given.
    timeout_ms: Option<u32>,
}

#[derive(Serialize)]
struct Waiting<'a> {
    id: &'a str,
    #[serde(flatten)]
    summary: Summary,
    review: &'a Review,
}

#[derive(Deserialize, ToSchema)]
#[serde(deny_unknown_fields)]
struct Given {
    /// `approve` or `reject`.
    #[schema(value_type = String)]
    answer: Answer,
    /// For a rejection.
    reason: Option<String>,
    /// For an approval of a request that has `options`: the one that the login page shows.
    choice: Option<String>,
}

impl ControlApi {
    /// Listens on a loopback address. With no token, it makes one.
    pub async fn start(
        fleet: &Fleet,
        enroller: Enroller,
        address: SocketAddr,
        token: Option<Secret>,
    ) -> Result<Self, Error> {
        let cant_listen = |why: &dyn ToString| {
            Error::new(
                ErrorKind::CantListen,
                format!(
                    "Could not listen on {address}: {}. Try 127.0.0.1:0.",
                    why.to_string()
                ),
            )
        };
        if !address.ip().is_loopback() {
            return Err(cant_listen(&"the control API is for loopback only"));
        }
        let listener = tokio::net::TcpListener::bind(address)
            .await
            .map_err(|error| cant_listen(&error))?;
        let url = format!(
            "http://{}",
            listener.local_addr().map_err(|error| cant_listen(&error))?
        );
        let random = generate(&SystemRandom::new())
            .map_err(|error| cant_listen(&error))?
            .expose();
        let token = token.unwrap_or_else(|| format!("{:032x}", u128::from_be_bytes(random)).into());

        let api = Arc::new(Api {
            fleet: fleet.shared.clone(),
            enroller,
            token: token.clone(),
        });
        let about = "Plays devices. Send the fleet's token as a bearer. A failure is {\"error\", \"message\"}.";
        let info = InfoBuilder::new()
            .title("Assent fleet")
            .version(env!("CARGO_PKG_VERSION"))
            .description(Some(about));
        let (router, description) =
            OpenApiRouter::with_openapi(OpenApiBuilder::new().info(info).build())
                .routes(routes!(add, list))
                .routes(routes!(remove))
                .routes(routes!(next))
                .routes(routes!(answer))
                .route_layer(middleware::from_fn_with_state(api.clone(), guard))
                .split_for_parts();
        let router = router.route("/openapi.json", routing::get(Json(description)));
        let no_route = |status| async move {
            (
                status,
                Json(Error::new(
                    ErrorKind::Usage,
                    "There is no such route. See /openapi.json.",
                )),
            )
        };
        let router = router
            .fallback(move || no_route(StatusCode::NOT_FOUND))
            .method_not_allowed_fallback(move || no_route(StatusCode::METHOD_NOT_ALLOWED))
            .with_state(api);
        let mut task = JoinSet::new();
        task.spawn(axum::serve(listener, router).into_future());
        Ok(Self {
            url,
            token,
            _task: task,
        })
    }
}

async fn guard(State(api): Held, request: Request, next: Next) -> Response {
    let header = request
        .headers()
        .get("authorization")
        .and_then(|value| value.to_str().ok());
    let given = header
        .and_then(|value| value.split_once(' '))
        .filter(|(scheme, _)| scheme.eq_ignore_ascii_case("bearer"));
    if given.is_some_and(|(_, given)| {
        given
            .trim()
            .as_bytes()
            .ct_eq(api.token.expose().as_bytes())
            .into()
    }) {
        return next.run(request).await;
    }
    (
        StatusCode::UNAUTHORIZED,
        Json(Error::new(
            ErrorKind::Usage,
            "Send the fleet's token as a bearer.",
        )),
    )
        .into_response()
}

/// Enrolls a device, and gives its account.
#[utoipa::path(post, path = "/devices", request_body = NewDevice, responses((status = 200, body = Object)))]
async fn add(State(api): Held, bytes: Bytes) -> Result<Json<Account>, Failure> {
    Ok(Json(match body(&bytes)? {
        NewDevice {
            user_id: Some(user),
            uri: None,
        } => api.enroller.user(&user).await?,
        NewDevice {
            user_id: None,
            uri: Some(uri),
        } => {
            api.enroller
                .link(Link::parse(&uri).map_err(Error::from)?)
                .await?
        }
        _ => return Err(Error::new(ErrorKind::Usage, "Give either user_id or uri.").into()),
    }))
}

/// Every device's account.
#[utoipa::path(get, path = "/devices", responses((status = 200, body = Vec<Object>)))]
async fn list(State(api): Held) -> Result<Json<Vec<Account>>, Failure> {
    Ok(Json(api.fleet.device.accounts().await?))
}

/// Unenrolls a device.
#[utoipa::path(delete, path = "/devices/{id}", params(("id" = String, Path)), responses((status = 204)))]
async fn remove(State(api): Held, Path(id): Path<String>) -> Result<StatusCode, Failure> {
    api.fleet.device.unenroll(&id).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// Waits for the device's oldest request that no rule matches, and gives its id, its details and its review.
#[utoipa::path(get, path = "/devices/{id}/next", params(("id" = String, Path), Wait), responses(
    (status = 200, body = Object), (status = 204, description = "None came in time."),
))]
async fn next(
    State(api): Held,
    Path(id): Path<String>,
    wait: Result<Query<Wait>, QueryRejection>,
) -> Result<Response, Failure> {
    let Query(wait) = wait.map_err(|_| {
        Error::new(
            ErrorKind::Usage,
            "timeout_ms must be a whole number of milliseconds.",
        )
    })?;
    let (id, mut arrivals) = (
        api.fleet.device.find(&id).await?.id,
        api.fleet.arrivals.subscribe(),
    );
    let deadline = tokio::time::Instant::now()
        + Duration::from_millis(wait.timeout_ms.unwrap_or(30_000).into());
    loop {
        if let Some(request) = api.fleet.next_offered(&id) {
            return Ok(Json(Waiting {
                id: request.id(),
                summary: request.summary(),
                review: request.review(),
            })
            .into_response());
        }
        if tokio::time::timeout_at(deadline, arrivals.changed())
            .await
            .is_err()
        {
            return Ok(StatusCode::NO_CONTENT.into_response());
        }
    }
}

/// Answers a request. It succeeds once the server has confirmed the answer.
#[utoipa::path(post, path = "/requests/{id}/answer", params(("id" = String, Path)), request_body = Given, responses((status = 200, body = Object)))]
async fn answer(
    State(api): Held,
    Path(id): Path<String>,
    bytes: Bytes,
) -> Result<Response, Failure> {
    let Given {
        answer,
        reason,
        choice,
    } = body(&bytes)?;
    let entry = match answer {
        Answer::Approve => {
            let mut proof = api.fleet.proof.clone();
            proof.choice = choice;
            api.fleet.inbox.approve(&id, proof).await?
        }
        Answer::Reject => api.fleet.inbox.reject(&id, reason.as_deref()).await?,
    };
    Ok(Json(entry.summary()).into_response())
}

fn body<'a, T: Deserialize<'a>>(bytes: &'a [u8]) -> Result<T, Error> {
    serde_json::from_slice(bytes)
        .map_err(|error| Error::new(ErrorKind::Usage, format!("The JSON body: {error}.")))
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self(error)
    }
}

impl IntoResponse for Failure {
    fn into_response(self) -> Response {
        use ErrorKind::{
            BadLink, Expired, NoLongerOpen, NoPushChannel, TicketRefused, UnknownAccount, Usage,
            WrongChoice, WrongCode,
        };
        let status = match self.0.kind() {
            Usage | BadLink | NoPushChannel | TicketRefused | WrongCode => StatusCode::BAD_REQUEST,
            UnknownAccount => StatusCode::NOT_FOUND,
            Expired | NoLongerOpen | WrongChoice => StatusCode::GONE,
            _ => StatusCode::BAD_GATEWAY,
        };
        (status, Json(self.0)).into_response()
    }
}
