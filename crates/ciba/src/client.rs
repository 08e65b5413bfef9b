use std::time::Duration;

use assent_net::{Reply, Secret, Trust};
use serde_json::{Value, json};
use tokio::time::{Instant, sleep};

use crate::authentication::Authentication;
use crate::connection::Connection;
use crate::endpoints::{DISCOVERY, Endpoints, at};
use crate::error::Error;
use crate::reply::{body, is_passing, refusal, seconds, success};
use crate::tokens::{Expected, Tokens};

/// How many polls in a row may fail before the login does.
const FAILURES: u32 = 5;

/// An application, as one tenant knows it.
#[derive(Debug)]
pub struct Client {
    connection: Connection,
    discovered: tokio::sync::OnceCell<Endpoints>,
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
        Ok(Self {
            connection: Connection::new(domain, client_id, authentication, trust)?,
            discovered: Default::default(),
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
                .connection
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
            let (error, asked) = match self.connection.post(token, issuer, &form).await {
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
                // Auth0 says `access_denied` for a wrong client secret too, and that is no answer.
                Error::Refused { status: 401, .. } => return Err(error),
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
        let uses_mtls = matches!(self.connection.authentication, Authentication::Mtls { .. });
        let discover = async || {
            let document = self
                .connection
                .get(&at(&self.connection.base, DISCOVERY)?)
                .await?;
            Endpoints::discovered(&self.connection.base, &document, uses_mtls)
        };
        match self.discovered.get_or_try_init(discover).await {
            Ok(endpoints) => Ok(endpoints.clone()),
            Err(Error::BadReply(_) | Error::Refused { .. } | Error::Unavailable { .. })
                if request.login_hint.is_none() && !uses_mtls =>
            {
                Endpoints::auth0(&self.connection.base)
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
                client_id: &self.connection.client_id,
                user_id: pending.user_id.as_deref(),
                now: self.connection.now(),
                jwks,
                client_secret: match &self.connection.authentication {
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
            *jwks = self.connection.get(&pending.endpoints.keys).await?;
            claims = verify(&jwks);
        }
        tokens.claims = claims.map_err(|why| Error::IdToken(why.into()))?;
        Ok(tokens)
    }
}
