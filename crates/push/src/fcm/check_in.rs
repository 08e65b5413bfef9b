//! The device's own calls, as Chromium makes them: checking in, and signing up for an endpoint.

use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use prost::Message;
use reqwest::{Method, RequestBuilder};

use super::calls::{call, random, refused};
use super::decrypt::Keys;
use super::error::Error;
use super::hosts::Fcm;
use super::registration::Registration;
use super::wire::{Build, CHROME_VERSION, CheckIn, CheckedIn, Device};

const ANDROID: &str = "android.clients.google.com";
/// FCM's default public VAPID key.
const SENDER: &str =
    "BDOU99-h67HcA6JeFXHbSNMu7e2yNNu3RzoMj8TM4W88jITfq7ZmPvIM1Iv-4_l2LxQcYwhqby2xGpWwzjfAnG4";

impl Fcm {
    /// A device with no tokens yet. Keep it: Google may take minutes to accept a new one's sign-up.
    pub async fn new_device(&self) -> Result<Registration, Error> {
        let checked = self
            .check_in(None)
            .await?
            .ok_or_else(|| refused("check-in", "it takes no new device"))?;
        let keys = Keys {
            private: BASE64URL.encode(random::<32>()?).into(),
            auth: BASE64URL.encode(random::<16>()?).into(),
        };
        let security_token = checked.security_token.to_string().into();
        Ok(Registration {
            android_id: checked.android_id,
            security_token,
            keys,
            subscriptions: Vec::new(),
        })
    }

    /// `None` if Google refuses the credentials.
    pub(super) async fn check_in(
        &self,
        known: Option<&Registration>,
    ) -> Result<Option<CheckedIn>, Error> {
        let platform = if cfg!(windows) {
            1
        } else if cfg!(target_os = "macos") {
            2
        } else {
            3
        };
        let message = CheckIn {
            id: known.map(|it| it.android_id as i64),
            security_token: known.and_then(|it| it.security_token.expose().parse().ok()),
            device: Device {
                kind: 3,
                build: Build {
                    platform,
                    version: CHROME_VERSION.into(),
                    channel: 1,
                },
            },
            version: 3,
            user_serial_number: 0,
        };
        let build = |request: RequestBuilder| {
            request
                .header("content-type", "application/x-protobuf")
                .body(message.encode_to_vec())
        };
        let url = self.url(ANDROID, "/checkin")?;
        match call(self, "check-in", Method::POST, &url, build).await? {
            (200, body) => CheckedIn::decode(&*body)
                .ok()
                .filter(|it| it.android_id != 0 && it.security_token != 0)
                .map(Some)
                .ok_or_else(|| Error::Unavailable {
                    step: "check-in",
                    reason: "its reply can't be read".into(),
                }),
            (400 | 401, _) => Ok(None),
            (status, _) => Err(refused("check-in", format!("HTTP {status}"))),
        }
    }

    /// Gives the endpoint. The same device and subtype get the same one while it is good.
    pub(super) async fn sign_up(
        &self,
        device: &Registration,
        subtype: &str,
    ) -> Result<Secret, Error> {
        let id = device.android_id.to_string();
        let form = [
            ("app", "org.chromium.linux"),
            ("X-subtype", subtype),
            ("device", &id),
            ("sender", SENDER),
        ];
        let login = format!("AidLogin {id}:{}", device.security_token.expose());
        let build = |request: RequestBuilder| request.header("authorization", &login).form(&form);
        let url = self.url(ANDROID, "/c2dm/register3")?;
        let (status, body) = call(self, "sign-up", Method::POST, &url, build).await?;
        match String::from_utf8_lossy(&body).trim().split_once('=') {
            Some(("token", token)) if status == 200 && is_token(token) => {
                Ok(format!("https://fcm.googleapis.com/fcm/send/{token}").into())
            }
            Some(("Error", reason)) => Err(refused("sign-up", reason)),
            _ => Err(refused("sign-up", format!("HTTP {status}"))),
        }
    }
}

/// Names one of a device's endpoints.
pub(super) fn new_subtype() -> Result<String, Error> {
    let hex = format!("{:032X}", u128::from_be_bytes(random()?));
    let uuid = [
        &hex[..8],
        &hex[8..12],
        &hex[12..16],
        &hex[16..20],
        &hex[20..],
    ]
    .join("-");
    Ok(format!("wp:assent#{uuid}"))
}

fn is_token(text: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_:.".contains(c))
}
