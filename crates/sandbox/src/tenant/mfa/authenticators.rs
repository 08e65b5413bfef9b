//! A user's second factors: listing, adding and removing them.

use serde_json::{Value, json};

use crate::crypto::random::authenticator_id;
use crate::crypto::totp;
use crate::http::refusal::Refusal;
use crate::state::user::{CodeApp, User};
use crate::tenant::Tenant;
use crate::tenant::enrollment::{self, ISSUER_NAME};
use crate::tenant::mfa::login::Caller;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Push,
    Totp,
    RecoveryCode,
}

pub(crate) struct Authenticator<'a> {
    pub(crate) kind: Kind,
    /// A device is two authenticators that share this.
    pub(crate) device_id: &'a str,
    /// Only a device has one.
    pub(crate) name: Option<&'a str>,
    pub(crate) is_confirmed: bool,
    pub(crate) created_at: i64,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Push => "push",
            Self::Totp => "totp",
            Self::RecoveryCode => "recovery-code",
        }
    }
}

impl Authenticator<'_> {
    pub(crate) fn id(&self) -> String {
        format!("{}|{}", self.kind.name(), self.device_id)
    }
}

/// Pushes come first.
pub(crate) fn of(user: &User) -> Vec<Authenticator<'_>> {
    let mut all = Vec::new();
    for kind in [Kind::Push, Kind::Totp] {
        all.extend(user.devices.iter().map(|device| Authenticator {
            kind,
            device_id: &device.id,
            name: Some(&device.name),
            is_confirmed: device.is_confirmed,
            created_at: device.enrolled_at,
        }));
    }
    all.extend(user.code_app.iter().map(|app| Authenticator {
        kind: Kind::Totp,
        device_id: &app.id,
        name: None,
        is_confirmed: app.is_confirmed,
        created_at: app.enrolled_at,
    }));
    all.extend(user.recovery_code.iter().map(|code| Authenticator {
        kind: Kind::RecoveryCode,
        device_id: &code.id,
        name: None,
        is_confirmed: user.is_enrolled(),
        created_at: code.made_at,
    }));
    all
}

/// As `GET /mfa/authenticators` has them. Unless the tenant is strict, a device is listed once.
pub(crate) fn list(tenant: &Tenant, user_id: &str) -> Vec<Value> {
    let records = tenant.records();
    let Some(user) = records.users.get(user_id) else {
        return Vec::new();
    };
    let is_listed = |it: &&Authenticator<'_>| match it.kind {
        _ if tenant.is_strict() => true,
        Kind::Push => true,
        Kind::Totp => it.name.is_none(),
        Kind::RecoveryCode => user.code_app.is_some(),
    };
    let entry = |it: &Authenticator<'_>| {
        let mut entry = match it.kind {
            Kind::Push => {
                json!({"authenticator_type": "oob", "oob_channel": "auth0", "name": it.name})
            }
            Kind::Totp => json!({"authenticator_type": "otp"}),
            Kind::RecoveryCode => json!({"authenticator_type": "recovery-code"}),
        };
        entry["id"] = it.id().into();
        entry["active"] = it.is_confirmed.into();
        entry
    };
    of(user).iter().filter(is_listed).map(entry).collect()
}

/// Starts to enroll a device, and gives the reply of `/mfa/associate`.
pub(crate) fn add_push(tenant: &Tenant, caller: Caller) -> Result<Value, Refusal> {
    let mut reply = prepare(tenant, &caller, |_| {})?;
    let (oob_code, link) = enrollment::invite_for_login(tenant, caller.ask);
    reply["authenticator_type"] = "oob".into();
    reply["oob_channel"] = "auth0".into();
    reply["oob_code"] = oob_code.into();
    reply["barcode_uri"] = link.into();
    Ok(reply)
}

/// The same for an app that makes codes. Its first right code confirms it.
pub(crate) fn add_codes(tenant: &Tenant, caller: Caller) -> Result<Value, Refusal> {
    let user_id = &caller.ask.user_id;
    let app = tenant
        .records()
        .users
        .get(user_id)
        .and_then(|user| user.code_app.clone());
    if app.is_some_and(|app| app.is_confirmed) {
        return Err(already_enrolled());
    }
    let secret = totp::new_secret();
    let app = CodeApp {
        id: authenticator_id(),
        secret: secret.clone(),
        is_confirmed: false,
        enrolled_at: tenant.now(),
    };
    let mut reply = prepare(tenant, &caller, |user| user.code_app = Some(app))?;
    let start = enrollment::otpauth(tenant, user_id);
    reply["authenticator_type"] = "otp".into();
    reply["barcode_uri"] =
        format!("{start}?secret={secret}&issuer={ISSUER_NAME}&algorithm=SHA1&digits=6&period=30")
            .into();
    reply["secret"] = secret.into();
    Ok(reply)
}

/// `id` is such as `push|dev_1`. A device's push and its codes go together.
pub(crate) fn remove(tenant: &Tenant, user_id: &str, id: &str) -> Result<(), Refusal> {
    let removed = tenant.records().users.change(user_id, |user| {
        let device_id = of(user)
            .iter()
            .find(|it| it.id() == id)?
            .device_id
            .to_owned();
        user.remove_authenticator(&device_id);
        Some(())
    });
    removed
        .flatten()
        .ok_or_else(|| Refusal::oauth(404, "not_found", "The user has no such authenticator"))
}

/// A password alone may add only a first factor, and that comes with a recovery code.
fn prepare(
    tenant: &Tenant,
    caller: &Caller,
    add: impl FnOnce(&mut User),
) -> Result<Value, Refusal> {
    let now = tenant.now();
    tenant
        .records()
        .users
        .change_or_add(&caller.ask.user_id, now, |user| {
            if user.is_enrolled() && !caller.has_access_token {
                return Err(already_enrolled());
            }
            add(user);
            if user.is_enrolled() {
                return Ok(json!({}));
            }
            Ok(json!({"recovery_codes": [user.renew_recovery_code(now)]}))
        })?
}

fn already_enrolled() -> Refusal {
    Refusal::oauth(403, "access_denied", "User is already enrolled.")
}
