//! Getting a push token from Google, and keeping it good.

use std::time::Duration;

use assent_net::{Http, Secret};
use backon::{BackoffBuilder, ExponentialBuilder};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use prost::Message;
use reqwest::{Method, RequestBuilder};
use ring::rand::{SecureRandom, SystemRandom};
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::config::Firebase;
use super::decrypt::Keys;
use super::error::Error;
use super::hosts::Fcm;
use super::wire::{Build, CHROME_VERSION, CheckIn, CheckedIn, Device};

const ANDROID: &str = "android.clients.google.com";
/// FCM's default public VAPID key.
const SENDER: &str =
    "BDOU99-h67HcA6JeFXHbSNMu7e2yNNu3RzoMj8TM4W88jITfq7ZmPvIM1Iv-4_l2LxQcYwhqby2xGpWwzjfAnG4";
/// FCM drops tokens that seem abandoned.
const RENEW_AFTER: i64 = 7 * 86_400;
const PAUSES: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(Duration::from_millis(500))
    .with_max_times(3);

/// One device's standing with FCM, and its token in each Firebase project. It holds secrets.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Registration {
    pub(super) android_id: u64,
    pub(super) security_token: Secret,
    pub(super) keys: Keys,
    /// The one that was set up last comes last.
    subscriptions: Vec<Subscription>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Subscription {
    firebase: Firebase,
    subtype: String,
    fid: String,
    token: Secret,
    made_at: i64,
}

impl Registration {
    /// The project that was set up last.
    pub fn project(&self) -> Option<&str> {
        self.subscriptions
            .last()
            .map(|it| it.firebase.project_id.as_str())
    }

    /// The token to enroll with, for a tenant that sends through this project.
    pub fn token(&self, project: &str) -> Option<&Secret> {
        self.subscriptions
            .iter()
            .find(|it| it.firebase.project_id == project)
            .map(|it| &it.token)
    }

    /// Whether a connection that was opened with one serves the other too.
    pub fn logs_in_as(&self, other: &Self) -> bool {
        (self.android_id, &self.security_token, &self.keys)
            == (other.android_id, &other.security_token, &other.keys)
    }
}

impl Fcm {
    /// Adds a project to a registration, or to a new one. Other projects keep their tokens.
    pub async fn set_up(
        &self,
        old: Option<&Registration>,
        firebase: Firebase,
        now: i64,
    ) -> Result<Registration, Error> {
        let (mut old, mut earlier) = (old.cloned(), None);
        if let Some(old) = &mut old {
            earlier = old
                .subscriptions
                .extract_if(.., |it| it.firebase.project_id == firebase.project_id)
                .next();
        }
        let mut registration = match &old {
            Some(old) => self.refresh(old, now).await?,
            None => self.new_device().await?,
        };
        let earlier = earlier.filter(|it| {
            it.firebase == firebase
                && old.is_some_and(|old| old.android_id == registration.android_id)
        });
        registration.subscriptions.push(
            self.subscribe(&registration, firebase, earlier.as_ref(), now)
                .await?,
        );
        Ok(registration)
    }

    /// Checks in, as a device must at each start. It renews week-old tokens, and starts over if
    /// Google has forgotten the device. Any token may change.
    pub async fn refresh(&self, old: &Registration, now: i64) -> Result<Registration, Error> {
        let Some(checked) = self
            .check_in(Some(old))
            .await?
            .filter(|it| it.android_id == old.android_id)
        else {
            return self.start_over(old, now).await;
        };
        let mut new = Registration {
            security_token: checked.security_token.to_string().into(),
            ..old.clone()
        };
        for (index, stale) in old
            .subscriptions
            .iter()
            .enumerate()
            .filter(|(_, it)| (now - it.made_at).abs() > RENEW_AFTER)
        {
            new.subscriptions[index] = self
                .subscribe(&new, stale.firebase.clone(), Some(stale), now)
                .await?;
        }
        Ok(new)
    }

    /// Registers anew, in the same projects. Every token changes.
    pub async fn start_over(&self, old: &Registration, now: i64) -> Result<Registration, Error> {
        let mut new = self.new_device().await?;
        for subscription in &old.subscriptions {
            new.subscriptions.push(
                self.subscribe(&new, subscription.firebase.clone(), None, now)
                    .await?,
            );
        }
        Ok(new)
    }

    async fn new_device(&self) -> Result<Registration, Error> {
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
    async fn check_in(&self, known: Option<&Registration>) -> Result<Option<CheckedIn>, Error> {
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
        match self.post("check-in", ANDROID, "/checkin", build).await? {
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

    async fn subscribe(
        &self,
        device: &Registration,
        firebase: Firebase,
        earlier: Option<&Subscription>,
        now: i64,
    ) -> Result<Subscription, Error> {
        let (subtype, fid) = match earlier {
            Some(earlier) => (earlier.subtype.clone(), earlier.fid.clone()),
            None => {
                let (uuid, mut fid) = (
                    format!("{:032X}", u128::from_be_bytes(random()?)),
                    random::<17>()?,
                );
                fid[0] = 0x70 | fid[0] & 0x0f;
                let uuid = [
                    &uuid[..8],
                    &uuid[8..12],
                    &uuid[12..16],
                    &uuid[16..20],
                    &uuid[20..],
                ]
                .join("-");
                (
                    format!("wp:assent#{uuid}"),
                    BASE64URL.encode(fid)[..22].to_owned(),
                )
            }
        };
        let endpoint = format!(
            "https://fcm.googleapis.com/fcm/send/{}",
            self.register(device, &subtype).await?
        );
        let install = json!({"appId": firebase.app_id, "authVersion": "FIS_v2", "fid": fid, "sdkVersion": "w:0.6.6"});
        let installed = self
            .firebase(
                &firebase,
                "installation",
                "firebaseinstallations",
                None,
                install,
                "/authToken/token",
            )
            .await?;
        let public = device
            .keys
            .public()
            .ok_or_else(|| refused("registration", "this device's key is not valid"))?;
        let web = json!({"web": {"endpoint": endpoint, "p256dh": BASE64URL.encode(public), "auth": device.keys.auth}});
        let token = self
            .firebase(
                &firebase,
                "registration",
                "fcmregistrations",
                Some(installed),
                web,
                "/token",
            )
            .await?;
        Ok(Subscription {
            firebase,
            subtype,
            fid,
            token,
            made_at: now,
        })
    }

    async fn register(&self, device: &Registration, subtype: &str) -> Result<String, Error> {
        let id = device.android_id.to_string();
        let form = [
            ("app", "org.chromium.linux"),
            ("X-subtype", subtype),
            ("device", &id),
            ("sender", SENDER),
        ];
        let login = format!("AidLogin {id}:{}", device.security_token.expose());
        let build = |request: RequestBuilder| request.header("authorization", &login).form(&form);
        let (status, body) = self
            .post("sign-up", ANDROID, "/c2dm/register3", build)
            .await?;
        match String::from_utf8_lossy(&body).trim().split_once('=') {
            Some(("token", token)) if status == 200 && is_token(token) => Ok(token.into()),
            Some(("Error", reason)) => Err(refused("sign-up", reason)),
            _ => Err(refused("sign-up", format!("HTTP {status}"))),
        }
    }

    /// Posts to a project's collection of `step`s, and gives the text at `wanted` in the reply.
    async fn firebase(
        &self,
        firebase: &Firebase,
        step: &'static str,
        service: &str,
        auth: Option<Secret>,
        body: Value,
        wanted: &str,
    ) -> Result<Secret, Error> {
        let build = |request: RequestBuilder| {
            let request = request
                .header("x-goog-api-key", &firebase.api_key)
                .json(&body);
            auth.iter().fold(request, |request, auth| {
                request.header("x-goog-firebase-installations-auth", auth.expose())
            })
        };
        let (host, path) = (
            format!("{service}.googleapis.com"),
            format!("/v1/projects/{}/{step}s", firebase.project_id),
        );
        let (status, reply) = self.post(step, &host, &path, build).await?;
        let reply: Value = serde_json::from_slice(&reply).unwrap_or_default();
        let text = |pointer| {
            reply
                .pointer(pointer)
                .and_then(Value::as_str)
                .filter(|text| !text.is_empty())
        };
        let reason = || text("/error/message").map_or_else(|| format!("HTTP {status}"), Into::into);
        let is_success = status < 300 && reply["error"].is_null();
        text(wanted)
            .filter(|_| is_success)
            .map(Secret::from)
            .ok_or_else(|| refused(step, reason()))
    }

    /// Tries again while the failure is a passing one.
    async fn post(
        &self,
        step: &'static str,
        host: &str,
        path: &str,
        build: impl Fn(RequestBuilder) -> RequestBuilder,
    ) -> Result<(u16, Vec<u8>), Error> {
        let mut pauses = PAUSES.build();
        loop {
            let request = self
                .http
                .start(Method::POST, &self.url(host, path)?)
                .await?;
            let reply = Http::send(build(request)).await?;
            // A new device is often unknown to the sign-up for a moment.
            let reason = match reply.status {
                _ if reply.body.starts_with(b"Error=PHONE_REGISTRATION_ERROR") => {
                    "PHONE_REGISTRATION_ERROR".into()
                }
                429 | 500.. => format!("HTTP {}", reply.status),
                status => return Ok((status, reply.body)),
            };
            match pauses
                .next()
                .map(|pause| reply.retry_after.unwrap_or(pause))
            {
                Some(pause) if pause <= Duration::from_secs(10) => tokio::time::sleep(pause).await,
                _ => return Err(Error::Unavailable { step, reason }),
            }
        }
    }
}

fn is_token(text: &str) -> bool {
    !text.is_empty()
        && text
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "-_:.".contains(c))
}

fn refused(step: &'static str, reason: impl AsRef<str>) -> Error {
    Error::Refused {
        step,
        reason: reason
            .as_ref()
            .trim_end_matches('.')
            .chars()
            .take(200)
            .collect(),
    }
}

fn random<const N: usize>() -> Result<[u8; N], Error> {
    let mut bytes = [0; N];
    let failed = |_| Error::Unavailable {
        step: "sign-up",
        reason: "this system gave no random numbers".into(),
    };
    SystemRandom::new()
        .fill(&mut bytes)
        .map(|()| bytes)
        .map_err(failed)
}
