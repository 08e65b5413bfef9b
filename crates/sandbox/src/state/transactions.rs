use std::sync::Arc;

use serde::Serialize;
use serde_json::value::RawValue;
use serde_json::{Map, Value};

use crate::config::client::NotificationChannel;
use crate::crypto::random::random_id;
use crate::simulator::DeviceView;

/// The `acr_values` with which an application asks for a second factor.
pub(crate) const MULTI_FACTOR: &str =
    "http://schemas.openid.net/pape/policies/2007/06/multi-factor";

/// What an application asked for.
#[derive(Clone)]
pub(crate) struct Ask {
    pub(crate) client_id: String,
    pub(crate) user_id: String,
    pub(crate) scope: String,
    pub(crate) audience: Option<String>,
    pub(crate) binding_message: Option<String>,
    pub(crate) authorization_details: Option<Box<RawValue>>,
    pub(crate) lifetime: i64,
    /// For a request that came through the channel: the bearer of its callback.
    pub(crate) callback_bearer: Option<String>,
    /// What the ID token says of how the user logged in, such as `nonce` and `amr`.
    pub(crate) login_claims: Map<String, Value>,
    /// `org_id` and perhaps `org_name`, for both tokens.
    pub(crate) organization_claims: Map<String, Value>,
    pub(crate) flow: Flow,
}

/// How an application gets the tokens.
#[derive(Clone, Copy, PartialEq, Serialize, utoipa::ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Flow {
    /// It calls the token route with what it was given when it asked.
    Direct,
    /// The sandbox stands in for it, and takes them at once.
    Console,
    Browser,
    DeviceCode,
}

impl Ask {
    pub(crate) fn login(client_id: &str, user_id: &str, scope: &str) -> Self {
        Self {
            client_id: client_id.into(),
            user_id: user_id.into(),
            scope: scope.into(),
            audience: None,
            binding_message: None,
            authorization_details: None,
            lifetime: 300,
            callback_bearer: None,
            login_claims: Map::new(),
            organization_claims: Map::new(),
            flow: Flow::Direct,
        }
    }

    /// The same, for a user who passes a second factor.
    pub(crate) fn with_second_factor(mut self) -> Self {
        self.login_claims.insert("acr".into(), MULTI_FACTOR.into());
        self.login_claims.insert("amr".into(), ["mfa"].into());
        self
    }

    /// A plain login has none.
    pub(crate) fn has_consent(&self) -> bool {
        self.binding_message.is_some()
            || self.callback_bearer.is_some()
            || self.authorization_details.is_some()
    }

    pub(crate) fn has_scope(&self, name: &str) -> bool {
        self.scope.split(' ').any(|scope| scope == name)
    }
}

pub(crate) struct Transaction {
    /// The `auth_req_id` or `oob_code`.
    pub(crate) id: String,
    pub(crate) consent_id: String,
    pub(crate) challenge: String,
    pub(crate) ask: Arc<Ask>,
    pub(crate) created_at: i64,
    pub(crate) expires_at: i64,
    pub(crate) stage: Stage,
    pub(crate) reason: Option<String>,
    pub(crate) consent_fetched: bool,
    pub(crate) channel: NotificationChannel,
    pub(crate) polled_at_ms: Option<i64>,
    /// How many polls in a row came too soon.
    pub(crate) hasty_polls: u32,
    /// The device whose enrollment was the answer.
    pub(crate) enrolled_device: Option<String>,
    /// Each push that went out, and the device that it went to.
    pub(crate) pushes: Vec<(String, String)>,
    /// `None` until tokens have been issued.
    pub(crate) claims: Option<TokenClaims>,
    /// Why it ended with no tokens, if that was neither its user's answer nor its expiry.
    pub(crate) problem: Option<String>,
    /// Whether the sandbox's pages settle it, with no device and no mail.
    pub(crate) is_on_page: bool,
    /// Set once a simulated user has it, and no rule applies.
    pub(crate) offer: Option<Offer>,
    /// `None` unless it came through the channel.
    pub(crate) callback: Option<CallbackStage>,
}

/// How a request waits for a test's answer.
#[derive(Clone)]
pub(crate) enum Offer {
    Device(Box<DeviceView>),
    Mail,
}

/// The claims of the tokens that were issued, as indented JSON.
#[derive(Default)]
pub(crate) struct TokenClaims {
    pub(crate) id: Option<String>,
    /// An opaque token has none.
    pub(crate) access: Option<String>,
}

impl Transaction {
    pub(crate) fn new(ask: Ask, now: i64) -> Self {
        Self {
            id: random_id(""),
            consent_id: random_id("cns_"),
            challenge: random_id(""),
            created_at: now,
            expires_at: now + ask.lifetime,
            callback: ask.callback_bearer.as_ref().map(|_| CallbackStage::Waiting),
            ask: Arc::new(ask),
            stage: Stage::Pending,
            reason: None,
            consent_fetched: false,
            channel: NotificationChannel::GuardianPush,
            polled_at_ms: None,
            hasty_polls: 0,
            enrolled_device: None,
            pushes: Vec::new(),
            claims: None,
            problem: None,
            is_on_page: false,
            offer: None,
        }
    }

    /// Ends it, unless it is over.
    pub(crate) fn cancel(&mut self, why: &str, now: i64) {
        if matches!(self.stage(now), Stage::Pending | Stage::Approved) {
            (self.stage, self.problem) = (Stage::Rejected, Some(why.into()));
        }
    }

    pub(super) fn handles(&self) -> [&String; 3] {
        [&self.id, &self.consent_id, &self.challenge]
    }

    pub(crate) fn stage(&self, now: i64) -> Stage {
        // The server that asked through the channel redeems it, unseen from here.
        let open = self.stage == Stage::Pending
            || (self.stage == Stage::Approved && self.callback.is_none());
        if open && now >= self.expires_at {
            Stage::Expired
        } else {
            self.stage
        }
    }
}

#[derive(Clone, Copy, PartialEq, Serialize, utoipa::ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Stage {
    Pending,
    Approved,
    Rejected,
    Redeemed,
    Expired,
}

/// How far the callback for a request from the channel has come.
#[derive(Clone, Copy, PartialEq, Serialize, utoipa::ToSchema)]
#[serde(rename_all = "snake_case")]
pub(crate) enum CallbackStage {
    Waiting,
    Confirmed,
    Refused,
    Unconfirmed,
}
