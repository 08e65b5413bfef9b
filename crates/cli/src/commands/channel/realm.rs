//! One Keycloak realm: whether a bearer is its own, and the callback to it.

use std::time::{Duration, Instant};

use assent_device::{Error, ErrorKind};
use assent_direct::jose::{Jwk, Jws};
use assent_net::Http;
use reqwest::Method;
use serde::Deserialize;
use serde_json::{Value, json};
use tokio::sync::Mutex;
use url::Url;

/// So that strangers can't have the keys fetched at will.
const FETCH_AT_MOST_EVERY: Duration = Duration::from_secs(2);
/// So that a key which the realm has withdrawn stops working.
const KEYS_LAST: Duration = Duration::from_secs(300);

pub(super) struct Realm {
    issuer: String,
    http: Http,
    keys: Mutex<(Instant, Vec<Key>)>,
}

#[derive(Deserialize)]
struct Key {
    kid: String,
    #[serde(flatten)]
    jwk: Jwk,
}

#[derive(Deserialize)]
pub(super) struct Claims {
    iss: String,
    aud: String,
    /// The client that asks.
    pub(super) azp: String,
    pub(super) exp: i64,
    pub(super) jti: String,
}

impl Realm {
    /// It fails unless the realm's keys can be fetched.
    pub(super) async fn connect(url: &Url, http: Http) -> Result<Self, Error> {
        let issuer = url.as_str().trim_end_matches('/').into();
        let realm = Self {
            issuer,
            http,
            keys: Mutex::new((Instant::now(), Vec::new())),
        };
        realm.keys.lock().await.1 = realm.fetch_keys().await?;
        Ok(realm)
    }

    pub(super) fn issuer(&self) -> &str {
        &self.issuer
    }

    /// Only the channel's bearer has the realm itself as its audience, so no user's token passes.
    pub(super) async fn verify(&self, bearer: &str) -> Option<Claims> {
        let jws = Jws::parse(bearer)?;
        let (fetched_at, keys) = &mut *self.keys.lock().await;
        let is_known = keys.iter().any(|it| it.kid == jws.key_id());
        if fetched_at.elapsed()
            > if is_known {
                KEYS_LAST
            } else {
                FETCH_AT_MOST_EVERY
            }
        {
            (*keys, *fetched_at) = (self.fetch_keys().await.unwrap_or_default(), Instant::now());
        }
        let key = keys.iter().find(|it| it.kid == jws.key_id())?;
        let claims: Claims = jws.verified(&key.jwk, "JWT")?;
        (claims.iss == self.issuer && claims.aud == self.issuer).then_some(claims)
    }

    /// A second callback would delete the request, so one that may have arrived is never sent again.
    pub(super) async fn call_back(&self, bearer: &str, status: &str) -> Result<(), Error> {
        let request = self.start(Method::POST, "ext/ciba/auth/callback").await?;
        match Http::send(request.bearer_auth(bearer).json(&json!({"status": status})))
            .await?
            .status
        {
            200 => Ok(()),
            other => Err(Error::new(
                ErrorKind::Refused,
                format!("Keycloak refused the callback ({other}). The login may have expired."),
            )),
        }
    }

    async fn fetch_keys(&self) -> Result<Vec<Key>, Error> {
        let reply = Http::send(self.start(Method::GET, "certs").await?).await?;
        let set: Value = serde_json::from_slice(&reply.body).unwrap_or_default();
        let signing = set["keys"]
            .as_array()
            .into_iter()
            .flatten()
            .filter(|it| it["use"] == "sig");
        let keys: Vec<_> = signing.filter_map(|it| Key::deserialize(it).ok()).collect();
        if keys.is_empty() {
            let message = format!(
                "{} has no signing keys. Give the realm's URL, such as https://HOST/realms/NAME.",
                self.issuer
            );
            return Err(Error::new(ErrorKind::BadReply, message));
        }
        Ok(keys)
    }

    async fn start(&self, method: Method, path: &str) -> Result<reqwest::RequestBuilder, Error> {
        let url = assent_net::base_url(&format!("{}/protocol/openid-connect/{path}", self.issuer))?;
        Ok(self.http.start(method, &url).await?)
    }
}
