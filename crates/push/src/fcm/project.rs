//! The calls to a Firebase project, as Google's JavaScript SDK makes them.

use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use reqwest::{Method, RequestBuilder};
use serde_json::{Value, json};

use super::calls::{call, random, refused};
use super::config::Firebase;
use super::error::Error;
use super::hosts::Fcm;

const SDK_VERSION: &str = "w:0.6.6";
const INSTALLATIONS: Service = Service {
    host: "firebaseinstallations.googleapis.com",
    step: "installation",
};
const REGISTRATIONS: Service = Service {
    host: "fcmregistrations.googleapis.com",
    step: "registration",
};

pub(super) struct Project<'a> {
    pub(super) fcm: &'a Fcm,
    pub(super) firebase: &'a Firebase,
}

pub(super) struct Installation {
    pub(super) fid: String,
    pub(super) refresh_token: Secret,
    auth_token: Secret,
}

struct Service {
    host: &'static str,
    /// Its name in messages and, in the plural, in paths.
    step: &'static str,
}

struct Reply {
    step: &'static str,
    status: u16,
    body: Value,
}

impl Project<'_> {
    pub(super) async fn install(&self) -> Result<Installation, Error> {
        let mut fid = random::<17>()?;
        fid[0] = 0x70 | fid[0] & 0x0f;
        let fid = &BASE64URL.encode(fid)[..22];
        let body = json!({"appId": self.firebase.app_id, "authVersion": "FIS_v2", "fid": fid, "sdkVersion": SDK_VERSION});
        let reply = self
            .ask(INSTALLATIONS, Method::POST, &[], |request| {
                request.json(&body)
            })
            .await?;
        Ok(Installation {
            auth_token: reply.text("/authToken/token")?.into(),
            refresh_token: reply.text("/refreshToken")?.into(),
            // Google may give another than the one that was proposed.
            fid: reply.text("/fid").unwrap_or(fid).into(),
        })
    }

    /// `None` if Google has forgotten the installation.
    pub(super) async fn resume(
        &self,
        fid: &str,
        refresh_token: &Secret,
    ) -> Result<Option<Installation>, Error> {
        let body =
            json!({"installation": {"appId": self.firebase.app_id, "sdkVersion": SDK_VERSION}});
        let proof = format!("FIS_v2 {}", refresh_token.expose());
        let build = |request: RequestBuilder| request.header("authorization", &proof).json(&body);
        let reply = self
            .ask(
                INSTALLATIONS,
                Method::POST,
                &[fid, "authTokens:generate"],
                build,
            )
            .await?;
        if matches!(reply.status, 401 | 404) {
            return Ok(None);
        }
        Ok(Some(Installation {
            fid: fid.into(),
            refresh_token: refresh_token.clone(),
            auth_token: reply.text("/token")?.into(),
        }))
    }

    /// `web` is the endpoint, and the keys that pushes are encrypted to.
    pub(super) async fn new_token(
        &self,
        installation: &Installation,
        web: &Value,
    ) -> Result<Secret, Error> {
        let build = |request| installation.prove(request).json(web);
        let reply = self.ask(REGISTRATIONS, Method::POST, &[], build).await?;
        Ok(reply.text("/token")?.into())
    }

    /// `None` if Google has forgotten the token.
    pub(super) async fn renew_token(
        &self,
        installation: &Installation,
        token: &Secret,
        web: &Value,
    ) -> Result<Option<Secret>, Error> {
        let build = |request| installation.prove(request).json(web);
        let reply = self
            .ask(REGISTRATIONS, Method::PATCH, &[token.expose()], build)
            .await?;
        if matches!(reply.status, 400 | 404) {
            return Ok(None);
        }
        Ok(Some(reply.text("/token")?.into()))
    }

    /// A token that can't be deleted lapses by itself.
    pub(super) async fn delete_token(&self, installation: &Installation, token: &Secret) {
        let build = |request| installation.prove(request);
        let _ = self
            .ask(REGISTRATIONS, Method::DELETE, &[token.expose()], build)
            .await;
    }

    async fn ask(
        &self,
        Service { host, step }: Service,
        method: Method,
        item: &[&str],
        build: impl Fn(RequestBuilder) -> RequestBuilder,
    ) -> Result<Reply, Error> {
        let collection = format!("/v1/projects/{}/{step}s", self.firebase.project_id);
        let mut url = self.fcm.url(host, &collection)?;
        if let Ok(mut path) = url.path_segments_mut() {
            path.extend(item);
        }
        let with_key = |request| build(request).header("x-goog-api-key", &self.firebase.api_key);
        let (status, body) = call(self.fcm, step, method, &url, with_key).await?;
        let body = serde_json::from_slice(&body).unwrap_or_default();
        Ok(Reply { step, status, body })
    }
}

impl Installation {
    fn prove(&self, request: RequestBuilder) -> RequestBuilder {
        request.header(
            "x-goog-firebase-installations-auth",
            format!("FIS {}", self.auth_token.expose()),
        )
    }
}

impl Reply {
    /// The text at a JSON pointer, if the call succeeded.
    fn text(&self, wanted: &str) -> Result<&str, Error> {
        let at = |pointer| {
            self.body
                .pointer(pointer)
                .and_then(Value::as_str)
                .filter(|text| !text.is_empty())
        };
        let reason =
            || at("/error/message").map_or_else(|| format!("HTTP {}", self.status), Into::into);
        let is_success = self.status < 300 && self.body["error"].is_null();
        at(wanted)
            .filter(|_| is_success)
            .ok_or_else(|| refused(self.step, reason()))
    }
}
