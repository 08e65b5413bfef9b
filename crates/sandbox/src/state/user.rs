use std::collections::BTreeSet;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::config::profile::Profile;
use crate::crypto::random::{authenticator_id, random_bytes};
use crate::state::devices::Device;
use crate::state::roles::Permission;

/// A user, and their second factors. A state folder holds this as JSON, so a new field needs a default.
#[derive(Clone, Deserialize, Serialize)]
pub(crate) struct User {
    pub(crate) profile: Profile,
    pub(crate) origin: Origin,
    /// `app_metadata` and `user_metadata`.
    pub(crate) metadata: Map<String, Value>,
    pub(crate) created_at: i64,
    pub(crate) updated_at: i64,
    pub(crate) devices: Vec<Device>,
    pub(crate) code_app: Option<CodeApp>,
    pub(crate) recovery_code: Option<RecoveryCode>,
    /// The time step of the last one-time code that was taken. None up to it works again.
    pub(crate) last_code_step: i64,
    /// When each wrong code of the last hour came.
    pub(crate) wrong_codes: Vec<i64>,
    /// Those that hold at one API. The profile's hold at all.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub(crate) permissions: BTreeSet<Permission>,
    /// Their ids.
    #[serde(default, skip_serializing_if = "BTreeSet::is_empty")]
    pub(crate) roles: BTreeSet<String>,
}

/// Where a user's profile comes from.
#[derive(Clone, Copy, Deserialize, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Origin {
    Config,
    Api,
    /// Nobody described this user, who exists only while they have a factor.
    Enrollment,
}

/// An authenticator that only makes one-time codes.
#[derive(Clone, Deserialize, Serialize)]
pub(crate) struct CodeApp {
    pub(crate) id: String,
    pub(crate) secret: String,
    pub(crate) is_confirmed: bool,
    pub(crate) enrolled_at: i64,
}

#[derive(Clone, Deserialize, Serialize)]
pub(crate) struct RecoveryCode {
    pub(crate) id: String,
    pub(crate) code: String,
    pub(crate) made_at: i64,
}

impl User {
    pub(crate) fn unlisted(id: &str, now: i64) -> Self {
        Self {
            profile: Profile::bare(id),
            origin: Origin::Enrollment,
            metadata: Map::new(),
            created_at: now,
            updated_at: now,
            devices: Vec::new(),
            code_app: None,
            recovery_code: None,
            last_code_step: 0,
            wrong_codes: Vec::new(),
            permissions: BTreeSet::new(),
            roles: BTreeSet::new(),
        }
    }

    pub(crate) fn confirmed_devices(&self) -> impl Iterator<Item = &Device> {
        self.devices.iter().filter(|device| device.is_confirmed)
    }

    pub(crate) fn is_enrolled(&self) -> bool {
        self.confirmed_devices().next().is_some()
            || self.code_app.as_ref().is_some_and(|app| app.is_confirmed)
    }

    /// Replaces the recovery code, and gives the new one.
    pub(crate) fn renew_recovery_code(&mut self, now: i64) -> String {
        let code = data_encoding::BASE32_NOPAD.encode(&random_bytes::<15>());
        let id = self.recovery_code.take().map(|old| old.id);
        self.recovery_code = Some(RecoveryCode {
            id: id.unwrap_or_else(authenticator_id),
            code: code.clone(),
            made_at: now,
        });
        code
    }

    /// Removes the authenticator of this id. The recovery code goes with the last one.
    pub(crate) fn remove_authenticator(&mut self, id: &str) {
        self.devices.retain(|device| device.id != id);
        self.code_app.take_if(|app| app.id == id);
        let is_bare = self.devices.is_empty() && self.code_app.is_none();
        self.recovery_code.take_if(|code| is_bare || code.id == id);
    }

    pub(super) fn is_empty(&self) -> bool {
        self.origin == Origin::Enrollment
            && self.devices.is_empty()
            && self.code_app.is_none()
            && self.recovery_code.is_none()
            && self.permissions.is_empty()
            && self.roles.is_empty()
    }
}
