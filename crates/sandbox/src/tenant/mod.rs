//! The tenant, and its rules. The handlers in `api` only read requests and write replies.

pub(crate) mod channel;
pub(crate) mod ciba;
pub(crate) mod clients;
pub(crate) mod delivery;
pub(crate) mod details;
pub(crate) mod enrollment;
pub(crate) mod mfa;
pub(crate) mod polling;
pub(crate) mod proofs;
pub(crate) mod tokens;

use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use axum::extract::State;
use parking_lot::{Mutex, MutexGuard};
use serde_json::Value;
use tokio::sync::OnceCell;

use crate::crypto::keys::{InternalKey, TokenKey};
use crate::crypto::secrets::sha256;
use crate::http::refusal::Refusal;
use crate::options::Options;
use crate::state::records::Records;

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
        if claims[name]
            .as_str()
            .is_some_and(|given| plain(given) == plain(&expected))
        {
            return Ok(());
        }
        Err(format!(
            "{name} is not the expected value, {expected}. {OTHER_URL}"
        ))
    }

    /// Checks that a token's `jti` is new for its signer, and remembers it until this time.
    pub(crate) fn use_jti(&self, claims: &Value, signer: &str, until: i64) -> Result<(), String> {
        let jti = claims["jti"]
            .as_str()
            .filter(|jti| !jti.is_empty())
            .ok_or("jti is missing")?;
        match self
            .records()
            .used_ids
            .insert(sha256(format!("{signer} {jti}")), until)
        {
            Some(_) => Err("jti was used before".into()),
            None => Ok(()),
        }
    }

    pub(crate) fn now(&self) -> i64 {
        self.now_ms() / 1000
    }

    pub(crate) fn now_ms(&self) -> i64 {
        jiff::Timestamp::now().as_millisecond() + self.clock_offset.load(Ordering::Relaxed) * 1000
    }

    pub(crate) fn records(&self) -> MutexGuard<'_, Records> {
        let mut records = self.records.lock();
        records.sweep(self.now());
        records
    }

    /// Made on first use, because an RSA key would delay the start.
    pub(crate) async fn token_key(&self) -> Result<&TokenKey, Refusal> {
        let generate = async || {
            let made = tokio::task::spawn_blocking(TokenKey::generate)
                .await
                .map_err(Refusal::internal)?;
            made.map_err(Refusal::internal)
        };
        self.token_key.get_or_try_init(generate).await
    }
}
