use std::sync::atomic::{AtomicI64, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use axum::extract::State;
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde::Serialize;
use serde_json::Value;
use tokio::sync::OnceCell;

use crate::Options;
use crate::records::{Records, Ticket};
use crate::refusal::Refusal;
use crate::signing::{InternalKey, TokenKey, random_id};

pub(crate) const TICKET_LIFETIME: i64 = 300;
pub(crate) const ISSUER_NAME: &str = "Sandbox";

pub(crate) const OTHER_URL: &str =
    "If clients reach the sandbox at another address, start it with that as --url";

/// What every route shares.
pub(crate) struct Tenant {
    /// The origin, with no slash at the end.
    pub(crate) url: String,
    pub(crate) options: Options,
    pub(crate) internal_key: InternalKey,
    pub(crate) clock_offset: AtomicI64,
    token_key: OnceCell<TokenKey>,
    records: Mutex<Records>,
    simulating: tokio::sync::Mutex<()>,
}

pub(crate) type Shared = State<Arc<Tenant>>;

/// A ticket, and the link that holds it.
#[derive(Serialize, utoipa::ToSchema)]
pub(crate) struct Invitation {
    pub(crate) ticket: String,
    pub(crate) uri: String,
}

impl Tenant {
    pub(crate) fn new(url: String, options: Options) -> Self {
        Self {
            url,
            options,
            internal_key: InternalKey::generate(),
            clock_offset: AtomicI64::new(0),
            token_key: OnceCell::new(),
            records: Mutex::default(),
            simulating: Default::default(),
        }
    }

    pub(crate) fn issuer(&self) -> String {
        format!("{}/", self.url)
    }

    /// Checks a claim that names one of the tenant's routes. `localhost` and 127.0.0.1 are one host.
    pub(crate) fn check_url(&self, claims: &Value, name: &str, path: &str) -> Result<(), String> {
        let expected = format!("{}{path}", self.url);
        let plain = |url: &str| url.replacen("://localhost:", "://127.0.0.1:", 1);
        if claims[name].as_str().is_some_and(|given| plain(given) == plain(&expected)) {
            return Ok(());
        }
        Err(format!("{name} is not the expected value, {expected}. {OTHER_URL}"))
    }

    pub(crate) fn now(&self) -> i64 {
        self.now_ms() / 1000
    }

    pub(crate) fn now_ms(&self) -> i64 {
        jiff::Timestamp::now().as_millisecond() + self.clock_offset.load(Ordering::Relaxed) * 1000
    }

    pub(crate) fn records(&self) -> MutexGuard<'_, Records> {
        let mut records = self.records.lock().unwrap_or_else(PoisonError::into_inner);
        records.sweep(self.now());
        records
    }

    /// Made on first use, because an RSA key would delay the start.
    pub(crate) async fn token_key(&self) -> Result<&TokenKey, Refusal> {
        let generate = async || {
            let made = tokio::task::spawn_blocking(TokenKey::generate).await.map_err(Refusal::internal)?;
            made.map_err(Refusal::internal)
        };
        self.token_key.get_or_try_init(generate).await
    }

    /// Has a device simulated for a user who has none, if the sandbox does that.
    pub(crate) async fn simulate(&self, user_id: &str) {
        let is_missing = || self.records().devices_of(user_id).next().is_none();
        let Some(simulator) = self.options.missing_devices.as_ref().filter(|_| is_missing()) else { return };
        // One at a time, so that two requests for a new user make one device.
        let _turn = self.simulating.lock().await;
        let (done, enrolled) = tokio::sync::oneshot::channel();
        if is_missing() && simulator.send((self.invite(user_id, None).uri, done)).await.is_ok() {
            // If that failed, the request is refused as for any user with no device.
            let _ = enrolled.await;
        }
    }

    /// `confirms` is the MFA API's request that succeeds once the device has enrolled.
    pub(crate) fn invite(&self, user_id: &str, confirms: Option<String>) -> Invitation {
        let ticket = random_id("");
        let escape = |text| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
        let label =
            self.options.config.user(user_id).and_then(|user| user.email.as_deref()).unwrap_or(user_id);
        let (label, base_url) = (escape(label), escape(&self.url));
        let uri = format!(
            "otpauth://totp/{ISSUER_NAME}:{label}?enrollment_tx_id={ticket}&base_url={base_url}&push=stream"
        );
        let record = Ticket { user_id: user_id.into(), expires_at: self.now() + TICKET_LIFETIME, confirms };
        self.records().tickets.insert(ticket.clone(), record);
        Invitation { ticket, uri }
    }
}
