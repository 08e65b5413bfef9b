//! The tenant, and its rules. The handlers in `api` only read requests and write replies.

pub(crate) mod access;
pub(crate) mod apis;
pub(crate) mod assertion;
pub(crate) mod browser;
pub(crate) mod channel;
pub(crate) mod ciba;
pub(crate) mod claims;
pub(crate) mod clients;
pub(crate) mod delivery;
pub(crate) mod details;
pub(crate) mod email;
pub(crate) mod enrollment;
pub(crate) mod grants;
pub(crate) mod limits;
pub(crate) mod mfa;
pub(crate) mod permissions;
pub(crate) mod polling;
pub(crate) mod proofs;
pub(crate) mod saving;
pub(crate) mod schema;
pub(crate) mod simulation;
pub(crate) mod tickets;
pub(crate) mod tokens;
pub(crate) mod users;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicI64, Ordering};

use axum::extract::State;
use parking_lot::{Mutex, MutexGuard};
use serde_json::Value;
use tokio::sync::{OnceCell, watch};

use crate::config::api::Api;
use crate::crypto::keys::{InternalKey, TokenKey};
use crate::crypto::rsa_key;
use crate::crypto::secrets::sha256;
use crate::http::refusal::Refusal;
use crate::options::Options;
use crate::state::records::Records;
use crate::state::roles::{Role, Roles};
use crate::state::user::User;
use crate::state::users::Users;
use crate::store::folder::Folder;

pub(crate) const OTHER_URL: &str =
    "If clients reach the sandbox at another address, start it with that as --url";

/// The paths that, after the tenant's origin, are the audiences that need no setup.
pub(crate) const MANAGEMENT_API: &str = "/api/v2/";
pub(crate) const MFA_API: &str = "/mfa/";
pub(crate) const USERINFO: &str = "/userinfo";

/// What every route shares.
pub(crate) struct Tenant {
    /// The origin, with no slash at the end.
    pub(crate) url: String,
    pub(crate) ca_file: Option<PathBuf>,
    pub(crate) options: Options,
    /// The APIs that every tenant has.
    built_in_apis: [Api; 2],
    pub(crate) internal_key: InternalKey,
    pub(crate) clock_offset: AtomicI64,
    token_key: OnceCell<TokenKey>,
    records: Mutex<Records>,
    /// Held while it is written to, so that writes keep their order.
    folder: Option<Mutex<Folder>>,
    simulating: tokio::sync::Mutex<()>,
    /// Changes when a request is offered to tests.
    offers: watch::Sender<()>,
}

/// What a tenant starts with, from its state folder or newly made.
pub(crate) struct Kept {
    pub(crate) internal_key: InternalKey,
    pub(crate) token_key: Option<TokenKey>,
    pub(crate) users: Vec<User>,
    pub(crate) roles: Vec<Role>,
    pub(crate) folder: Option<Folder>,
}

pub(crate) type Shared = State<Arc<Tenant>>;

impl Tenant {
    pub(crate) fn new(url: String, ca_file: Option<PathBuf>, options: Options, kept: Kept) -> Self {
        let users = Users::new(
            &options.config.users,
            kept.users,
            jiff::Timestamp::now().as_second(),
        );
        let built_in = |path| Api {
            identifier: format!("{url}{path}"),
            ..Api::default()
        };
        Self {
            built_in_apis: [MANAGEMENT_API, MFA_API].map(built_in),
            records: Mutex::new(Records::new(users, Roles::new(kept.roles))),
            url,
            ca_file,
            options,
            internal_key: kept.internal_key,
            clock_offset: AtomicI64::new(0),
            token_key: OnceCell::new_with(kept.token_key),
            folder: kept.folder.map(Mutex::new),
            offers: watch::Sender::new(()),
            simulating: Default::default(),
        }
    }

    pub(crate) fn issuer(&self) -> String {
        self.at("/")
    }

    pub(crate) fn at(&self, path: &str) -> String {
        format!("{}{path}", self.url)
    }

    pub(crate) fn is_strict(&self) -> bool {
        self.options.strict
    }

    pub(crate) fn api(&self, identifier: &str) -> Option<&Api> {
        let mut apis = self.options.config.apis.iter().chain(&self.built_in_apis);
        apis.find(|api| api.identifier == identifier)
    }

    /// Forgets all but the keys and the config.
    fn reset(&self) {
        self.clock_offset.store(0, Ordering::Relaxed);
        let mut records = self.records();
        let Records {
            mut users,
            mut roles,
            ..
        } = std::mem::take(&mut *records);
        users.reset(&self.options.config.users, self.now());
        roles.clear();
        *records = Records::new(users, roles);
    }

    /// Checks a claim that names one of the tenant's routes. `localhost` and 127.0.0.1 are one host.
    pub(crate) fn check_url(&self, claims: &Value, name: &str, path: &str) -> Result<(), String> {
        let expected = self.at(path);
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

    /// The claims of an access token that this tenant signed, and that has not expired.
    pub(crate) fn access_claims(&self, token: &str) -> Option<Value> {
        let claims = self.token_key.get()?.verify(token)?;
        // An ID token has no scope.
        let is_current = claims["scope"].is_string() && claims["exp"].as_i64() > Some(self.now());
        is_current.then_some(claims)
    }

    /// It may still be in the making, since an RSA key would delay the start.
    pub(crate) async fn token_key(&self) -> Result<&TokenKey, Refusal> {
        let generate = async || {
            let made = tokio::task::spawn_blocking(rsa_key::generate)
                .await
                .map_err(Refusal::internal)?;
            TokenKey::from_pkcs1(&made.map_err(Refusal::internal)?).map_err(Refusal::internal)
        };
        self.token_key.get_or_try_init(generate).await
    }
}
