use std::sync::atomic::{AtomicI64, Ordering};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use assent_net::{Error as NetworkError, Http, Reply, Secret, Trust};
use backon::{ConstantBuilder, Retryable};
use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};
use tokio::time::{Instant, sleep};
use url::Url;

use crate::authentication::Authentication;
use crate::endpoints::{DISCOVERY, Endpoints, at};
use crate::error::Error;
use crate::tokens::{Expected, Tokens};

/// The longest that Auth0 lets a request last: three days.
const LONGEST: u64 = 259_200;
/// How many polls in a row may fail before the login does.
const FAILURES: u32 = 5;

/// An application, as one tenant knows it.
#[derive(Debug)]
pub struct Client {
    http: Http,
    /// It ends in a slash.
    base: Url,
    discovered: tokio::sync::OnceCell<Endpoints>,
    id: String,
    authentication: Authentication,
    clock_offset: AtomicI64,
    jwks: tokio::sync::Mutex<Value>,
}

/// What to ask a user to approve.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Request {
    /// Such as `auth0|1`.
    pub user_id: String,
    /// Sent as it is, in place of `user_id`, to a server that is not Auth0. The ID token's `sub` is
    /// then the server's own name for the user, and is not checked.
    pub login_hint: Option<String>,
    /// Shown by both the application and the device.
    pub binding_message: String,
    /// Separated by spaces. It starts as `openid`.
    pub scope: String,
    /// The API that the access token is for.
    pub audience: Option<String>,
    /// Stands in for `audience`, on a tenant that is set to allow it.
    pub resource: Option<String>,
    /// How many seconds the user has.
    pub requested_expiry: Option<u32>,
    /// A JSON array. It is sent as it is written.
    pub authorization_details: Option<String>,
}

/// A request that the user has yet to answer.
#[derive(Clone, Debug)]
pub struct Pending {
    id: Secret,
    user_id: Option<String>,
    endpoints: Endpoints,
    deadline: Instant,
    interval: Duration,
}

impl Request {
    /// A request for the scope `openid` alone.
    pub fn new(user_id: impl Into<String>, binding_message: impl Into<String>) -> Self {
        Self {
            user_id: user_id.into(),
            login_hint: None,
            binding_message: binding_message.into(),
            scope: "openid".into(),
            audience: None,
            resource: None,
            requested_expiry: None,
            authorization_details: None,
        }
    }
}

impl Pending {
    /// How long the user still has.
    pub fn time_left(&self) -> Duration {
        self.deadline.saturating_duration_since(Instant::now())
    }
}

impl Client {
    /// `domain` is the tenant's domain or base URL. With no scheme it is HTTPS.
    pub fn new(
        domain: &str,
        client_id: &str,
        authentication: Authentication,
        trust: Trust,
    ) -> Result<Self, Error> {
        let trust = match &authentication {
            Authentication::Mtls { certificate, key } => {
                trust.with_client_certificate(certificate, key.expose())?
            }
            _ => trust,
        };
        let mut base = assent_net::base_url(domain)?;
        base.set_path(&format!("{}/", base.path().trim_end_matches('/')));
        Ok(Self {
            http: Http::new(trust),
            base,
            discovered: Default::default(),
            id: client_id.into(),
            authentication,
            clock_offset: 0.into(),
            jwks: Default::default(),
        })
    }

    /// Asks the tenant to push a request to the user. It is never tried twice, because that would
    /// push twice.
    pub async fn authorize(&self, request: &Request) -> Result<Pending, Error> {
        let endpoints = self.endpoints(request).await?;
        let hint = request.login_hint.clone().unwrap_or_else(|| {
            json!({"format": "iss_sub", "iss": endpoints.issuer, "sub": request.user_id})
                .to_string()
        });
        let expiry = request.requested_expiry.map(|seconds| seconds.to_string());
        let form = [
            ("login_hint", Some(&hint)),
            ("binding_message", Some(&request.binding_message)),
            ("scope", Some(&request.scope)),
            ("audience", request.audience.as_ref()),
            ("resource", request.resource.as_ref()),
            ("requested_expiry", expiry.as_ref()),
            (
                "authorization_details",
                request.authorization_details.as_ref(),
            ),
        ];
        let form: Vec<_> = form
            .into_iter()
            .filter_map(|(name, value)| Some((name, value?.as_str())))
            .collect();
        let asked_at = Instant::now();
        let body = success(
            &self
                .post(&endpoints.authorize, &endpoints.issuer, &form)
                .await?,
        )?;
        let id = body["auth_req_id"]
            .as_str()
            .filter(|id| !id.is_empty())
            .ok_or_else(|| Error::BadReply("it has no auth_req_id".into()))?;
        Ok(Pending {
            id: id.into(),
            user_id: request
                .login_hint
                .is_none()
                .then(|| request.user_id.clone()),
            endpoints,
            deadline: asked_at + seconds(&body["expires_in"]).unwrap_or(Duration::from_secs(300)),
            interval: seconds(&body["interval"])
                .unwrap_or(Duration::from_secs(5))
                .max(Duration::from_millis(50)),
        })
    }

    /// Polls until the user answers or the request expires. It obeys `interval`, `slow_down` and
    /// `Retry-After`, and rides out a few failed polls.
    pub async fn wait(&self, pending: &Pending) -> Result<Tokens, Error> {
        let form = [
            ("grant_type", "urn:openid:params:grant-type:ciba"),
            ("auth_req_id", pending.id.expose()),
        ];
        let Endpoints { token, issuer, .. } = &pending.endpoints;
        let (mut interval, mut pause, mut failures) = (pending.interval, pending.interval, 0);
        loop {
            if pause > interval.max(pending.time_left()) {
                // The tenant asks for silence until after the end.
                sleep(pending.time_left()).await;
                return Err(Error::Expired);
            }
            sleep(pause).await;
            let (error, asked) = match self.post(token, issuer, &form).await {
                Ok(reply) if reply.status == 200 => match success(&reply) {
                    Ok(_) => return self.verified(&reply, pending).await,
                    Err(error) => return Err(error),
                },
                Ok(reply) => (
                    refusal(&reply),
                    (reply.retry_after, seconds(&body(&reply)["interval"])),
                ),
                Err(error) => (error, (None, None)),
            };
            match &error {
                Error::Refused { code, .. } => match code.as_str() {
                    "authorization_pending" => failures = 0,
                    // CIBA, section 11: at least five seconds more, from then on.
                    "slow_down" => {
                        interval =
                            (interval + Duration::from_secs(5)).max(asked.1.unwrap_or_default())
                    }
                    // Auth0 says `access_denied` for an expired request too, and counts in whole seconds.
                    "access_denied" if pending.time_left() > Duration::from_secs(1) => {
                        return Err(Error::Denied);
                    }
                    "access_denied" | "expired_token" => return Err(Error::Expired),
                    _ => return Err(error),
                },
                _ if is_passing(&error)
                    && failures < FAILURES
                    && !pending.time_left().is_zero() =>
                {
                    failures += 1
                }
                _ => return Err(error),
            }
            if pending.time_left().is_zero() {
                return Err(Error::Expired);
            }
            pause = interval.max(asked.0.unwrap_or_default());
        }
    }

    /// By discovery, once. A request in Auth0's form can do without, but for mTLS, which has other hosts.
    async fn endpoints(&self, request: &Request) -> Result<Endpoints, Error> {
        let uses_mtls = matches!(self.authentication, Authentication::Mtls { .. });
        let discover = async || {
            let document = self.get(&at(&self.base, DISCOVERY)?).await?;
            Endpoints::discovered(&self.base, &document, uses_mtls)
        };
        match self.discovered.get_or_try_init(discover).await {
            Ok(endpoints) => Ok(endpoints.clone()),
            Err(Error::BadReply(_) | Error::Refused { .. } | Error::Unavailable { .. })
                if request.login_hint.is_none() && !uses_mtls =>
            {
                Endpoints::auth0(&self.base)
            }
            Err(error) => Err(error),
        }
    }

    async fn verified(&self, reply: &Reply, pending: &Pending) -> Result<Tokens, Error> {
        let mut tokens: Tokens = serde_json::from_slice(&reply.body)
            .map_err(|_| Error::BadReply("it lacks an access token or an ID token".into()))?;
        let verify = |jwks: &Value| {
            Expected {
                issuer: &pending.endpoints.issuer,
                client_id: &self.id,
                user_id: pending.user_id.as_deref(),
                now: self.now(),
                jwks,
                client_secret: match &self.authentication {
                    Authentication::SecretBasic(secret) | Authentication::SecretPost(secret) => {
                        Some(secret)
                    }
                    _ => None,
                },
            }
            .verify(tokens.id_token.expose())
        };
        // The keys are fetched when they are first needed, and again when they don't fit.
        let mut jwks = self.jwks.lock().await;
        let mut claims = verify(&jwks);
        if claims.is_err() {
            *jwks = self.get(&pending.endpoints.keys).await?;
            claims = verify(&jwks);
        }
        tokens.claims = claims.map_err(|why| Error::IdToken(why.into()))?;
        Ok(tokens)
    }

    async fn get(&self, url: &Url) -> Result<Value, Error> {
        let once = || async {
            let request = self.http.start(Method::GET, url).await?;
            success(&self.send(request).await?)
        };
        let pauses = ConstantBuilder::new()
            .with_delay(Duration::from_millis(500))
            .with_max_times(2);
        once.retry(pauses).when(is_passing).await
    }

    async fn post(&self, url: &Url, issuer: &str, form: &[(&str, &str)]) -> Result<Reply, Error> {
        let request = self.http.start(Method::POST, url).await?;
        self.send(
            self.authentication
                .apply(request, &self.id, issuer, self.now(), form)?,
        )
        .await
    }

    async fn send(&self, request: RequestBuilder) -> Result<Reply, Error> {
        let reply = Http::send(request).await?;
        if let Some(date) = reply.date {
            self.clock_offset
                .store(date - local_time(), Ordering::Relaxed);
        }
        Ok(reply)
    }

    fn now(&self) -> i64 {
        local_time() + self.clock_offset.load(Ordering::Relaxed)
    }
}

fn local_time() -> i64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |age| age.as_secs() as i64)
}

fn seconds(value: &Value) -> Option<Duration> {
    value
        .as_u64()
        .map(|seconds| Duration::from_secs(seconds.min(LONGEST)))
}

fn body(reply: &Reply) -> Value {
    serde_json::from_slice(&reply.body)
        .ok()
        .filter(Value::is_object)
        .unwrap_or_default()
}

/// A proxy's page says 200 too, so the body must be a JSON object with no error.
fn success(reply: &Reply) -> Result<Value, Error> {
    if reply.status != 200 {
        return Err(refusal(reply));
    }
    let body = body(reply);
    if !body.is_object() {
        return Err(Error::BadReply("it is not a JSON object".into()));
    }
    if !body["error"].is_null() {
        return Err(Error::BadReply(
            "its status says success, but its body reports an error".into(),
        ));
    }
    Ok(body)
}

fn refusal(reply: &Reply) -> Error {
    let (status, body) = (reply.status, body(reply));
    let code = body["error"]
        .as_str()
        .unwrap_or("with no error code")
        .to_owned();
    let description = body["error_description"]
        .as_str()
        .unwrap_or("no reason came with it");
    let description = description
        .trim_end_matches('.')
        .chars()
        .take(300)
        .collect();
    if status >= 500 || (status == 429 && code != "slow_down") {
        Error::Unavailable {
            status,
            description,
        }
    } else {
        Error::Refused {
            status,
            code,
            description,
        }
    }
}

fn is_passing(error: &Error) -> bool {
    use NetworkError::{Dropped, TimedOut, Unreachable};
    matches!(
        error,
        Error::Unavailable { .. }
            | Error::Network(Dropped { .. } | TimedOut { .. } | Unreachable { .. })
    )
}
