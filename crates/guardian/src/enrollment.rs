use assent_net::Secret;
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::json::Json;
use crate::jwt::random_uuid;
use crate::link::Ticket;
use crate::reply::json_of;
use crate::server::Server;
use crate::totp::Totp;

/// A device's standing with a server. Store it with its key. It holds the secret for one-time codes.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Enrollment {
    /// The server's id for the device, `dev_…`.
    pub id: String,
    /// The server's id for the person.
    pub user_id: String,
    /// The tenant's name for itself.
    pub issuer: String,
    /// The device's id for itself.
    pub identifier: String,
    /// The server that it enrolled with.
    pub server: Server,
    /// One-time codes, if the tenant has them on.
    pub totp: Option<Totp>,
}

/// The result of enrolling.
#[derive(Debug)]
#[non_exhaustive]
pub struct Enrolled {
    /// What to store.
    pub enrollment: Enrollment,
    /// A code for signing in without the device. It comes only this once, so show it now.
    pub recovery_code: Option<Secret>,
}

/// What a device says of itself when it enrolls.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct DeviceInfo {
    /// The device's id for itself.
    pub identifier: String,
    /// The name that the service shows for it.
    pub name: String,
    /// Where its pushes go.
    pub push_credentials: PushCredentials,
}

/// Changes to an enrolled device. What is `None` stays as it is.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct DeviceUpdate {
    /// A new id. Later answers must come from an [`Enrollment`] that has it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub identifier: Option<String>,
    /// A new name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    /// A new address for pushes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub push_credentials: Option<PushCredentials>,
}

/// A push service, and the device's token there.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct PushCredentials {
    service: String,
    token: Secret,
}

impl Enrollment {
    /// For a caller that stores the fields in a form of its own.
    #[doc(hidden)]
    pub fn new(id: &str, user_id: &str, issuer: &str, identifier: &str, server: Server) -> Self {
        Self {
            id: id.into(),
            user_id: user_id.into(),
            issuer: issuer.into(),
            identifier: identifier.into(),
            server,
            totp: None,
        }
    }
}

impl PushCredentials {
    /// Firebase Cloud Messaging.
    pub fn gcm(token: impl Into<Secret>) -> Self {
        Self {
            service: "GCM".into(),
            token: token.into(),
        }
    }

    /// The Apple Push Notification service.
    pub fn apns(token: impl Into<Secret>) -> Self {
        Self {
            service: "APNS".into(),
            token: token.into(),
        }
    }

    /// The device's token there.
    pub fn token(&self) -> &Secret {
        &self.token
    }
}

impl DeviceInfo {
    /// A device with a random identifier, so that two services can't tell that it is the same one.
    pub fn new(name: impl Into<String>, push_credentials: PushCredentials) -> Result<Self, Error> {
        Ok(Self {
            identifier: random_uuid()?,
            name: name.into(),
            push_credentials,
        })
    }
}

impl Enrolled {
    /// The reply's `url` is ignored: a device talks only to the host that it enrolled with.
    pub(crate) fn read(body: &[u8], ticket: &Ticket, device: &DeviceInfo) -> Result<Self, Error> {
        let json = json_of(body);
        let text = |key| {
            json.get(key)
                .and_then(Json::text)
                .filter(|text| !text.is_empty())
        };
        let required = |key| text(key).ok_or_else(|| Error::BadReply(format!("it has no {key}")));
        // The ticket is spent by now, so odd code settings must not cost the enrollment.
        let totp = json.get("totp").and_then(|totp| {
            let part = |key| totp.get(key).and_then(Json::text);
            Totp::new(
                part("secret")?,
                part("algorithm"),
                part("digits"),
                part("period"),
            )
            .ok()
        });
        let enrollment = Enrollment {
            id: required("id")?.into(),
            user_id: required("user_id")?.into(),
            issuer: text("issuer").unwrap_or_default().into(),
            identifier: device.identifier.clone(),
            server: ticket.server.clone(),
            totp: totp.or_else(|| ticket.totp.clone()),
        };
        Ok(Self {
            enrollment,
            recovery_code: text("recovery_code").map(Secret::from),
        })
    }
}
