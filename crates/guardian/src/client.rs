use assent_net::{Http, Trust};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use reqwest::Method;
use reqwest::header::{AUTHORIZATION, CACHE_CONTROL};
use ring::digest::{SHA256, digest};
use serde_json::json;

use crate::answer::{Answer, FailedAnswer, Resolution};
use crate::clock::Clock;
use crate::consent::Consent;
use crate::enrollment::{DeviceInfo, DeviceUpdate, Enrolled, Enrollment};
use crate::error::Error;
use crate::exchange::{Doubt, Exchange, Failure};
use crate::json::Json;
use crate::jwt::{Jwt, jwk};
use crate::key::DeviceKey;
use crate::link::Ticket;
use crate::push::Push;
use crate::reply::{self, Confirms};
use crate::server::Server;

const DEVICE_TOKEN_LIFETIME: i64 = 2 * 60 * 60;

/// Talks to Guardian servers. Clones share connections, and what they learn of each server's clock.
///
/// A request is tried again up to three times after a 429, a 5xx or a dropped connection, and once
/// if it was refused because the local clock is wrong.
#[derive(Clone, Debug)]
pub struct Client(Exchange);

impl Default for Client {
    fn default() -> Self {
        Self::new(Trust::default(), Clock::default())
    }
}

impl Client {
    /// A client that trusts these certificates and reads this clock.
    pub fn new(trust: Trust, clock: Clock) -> Self {
        Self(Exchange {
            http: Http::new(trust),
            clock,
            server_clocks: Default::default(),
        })
    }

    /// Closes the connections that this client and its clones keep open. The next call makes a new one.
    pub fn disconnect(&self) {
        self.0.http.disconnect();
    }

    /// Spends a ticket to enroll a device and its key.
    pub async fn enroll(
        &self,
        ticket: &Ticket,
        device: &DeviceInfo,
        key: &DeviceKey,
    ) -> Result<Enrolled, Error> {
        let mut body = json!(device);
        body["public_key"] = jwk(key);
        let url = ticket.server.api(&["enroll"]);
        let call = self.0.call(
            &ticket.server,
            Method::POST,
            &url,
            None,
            reply::object,
            |request, _| {
                request
                    .header(
                        AUTHORIZATION,
                        format!("Ticket id=\"{}\"", ticket.id.expose()),
                    )
                    .json(&body)
            },
        );
        match call.await {
            Ok(reply) => Enrolled::read(&reply, ticket, device),
            // A refusal after a lost try may be that try's doing.
            Err(Failure {
                doubt: Some(Doubt::Silence(why)),
                ..
            }) => Err(Error::Unconfirmed(why)),
            Err(failure) => Err(match failure.error {
                Error::Refused { code, .. } if code == "invalid_token" => Error::TicketRefused,
                error => error,
            }),
        }
    }

    /// Fetches what a push asks for. `None` means that the push names no consent, or that the server
    /// itself says that it has no such record. That does not prove that it is only a sign-in.
    pub async fn consent(
        &self,
        enrollment: &Enrollment,
        key: &DeviceKey,
        push: &Push,
    ) -> Result<Option<Consent>, Error> {
        let Some(id) = &push.consent_id else {
            return Ok(None);
        };
        let url = enrollment.server.consent(id);
        let token = push.token.expose();
        let claims = json!({"htu": url, "htm": "GET", "ath": BASE64URL.encode(digest(&SHA256, token.as_bytes()))});
        let mut proof = Jwt::proof(key, claims);
        let call = self.0.call(
            &enrollment.server,
            Method::GET,
            &url,
            Some(&mut proof),
            reply::object,
            |request, proof| {
                request
                    .header(AUTHORIZATION, format!("MFA-DPoP {token}"))
                    .header("MFA-DPoP", proof)
            },
        );
        match call.await {
            Ok(reply) => Consent::parse(&reply).map(Some),
            Err(failure) if failure.is_no_record => Ok(None),
            Err(failure) => Err(self.or_expired(failure.error, &enrollment.server, push)),
        }
    }

    /// Signs an answer and sends it. `Ok` means that the server confirmed it.
    /// [`Error::Unconfirmed`] means that it may or may not have arrived.
    pub async fn answer(
        &self,
        enrollment: &Enrollment,
        key: &DeviceKey,
        push: &Push,
        answer: &Answer,
    ) -> Result<(), Error> {
        let mut resolution = Resolution::new(enrollment, key, push, answer);
        let resolved = self.resolve(&mut resolution).await;
        resolved.map_err(|failed| failed.error)
    }

    /// Signs an answer that may not leave yet. A failure is what [`Self::resolve`] then gives, so
    /// that the key is not asked twice.
    #[doc(hidden)]
    pub async fn sign_ahead(&self, resolution: &mut Resolution) {
        let now = self.0.clock.now() + self.clock_offset(&resolution.server).unwrap_or(0);
        resolution.not_signed = resolution.response.at(now).await.err();
    }

    /// As [`Self::answer`], and a failure also says whether the request is still open.
    #[doc(hidden)]
    pub async fn resolve(&self, resolution: &mut Resolution) -> Result<(), FailedAnswer> {
        if let Some(error) = resolution.not_signed.take() {
            let is_closed = false;
            return Err(FailedAnswer { error, is_closed });
        }
        let (server, push) = (&resolution.server, &resolution.push);
        let call = self.0.call(
            server,
            Method::POST,
            &resolution.url,
            Some(&mut resolution.response),
            reply::no_content,
            |request, response| {
                request
                    .bearer_auth(push.token.expose())
                    .json(&json!({"challenge_response": response}))
            },
        );
        let Err(mut failure) = call.await else {
            return Ok(());
        };
        failure.error = self.or_expired(failure.error, server, push);
        let is_closed = matches!(
            failure.error,
            Error::NoLongerOpen | Error::Expired | Error::DeviceUnknown
        );
        let error = match failure.doubt {
            // Whoever replied in Guardian's place may have passed the answer on, or not.
            Some(Doubt::Silence(why) | Doubt::Stranger(why)) => Error::Unconfirmed(why),
            None => failure.error,
        };
        Err(FailedAnswer { error, is_closed })
    }

    /// Changes the device's name, identifier or push credentials on the server.
    pub async fn update(
        &self,
        enrollment: &Enrollment,
        key: &DeviceKey,
        update: &DeviceUpdate,
    ) -> Result<(), Error> {
        self.device_account(Method::PATCH, enrollment, key, Some(update))
            .await
            .map(drop)
    }

    /// Proves that the server knows this device by this key, and gives what it says of the device.
    /// Guardian has no call that only reads one, so this is an update that changes nothing.
    #[doc(hidden)]
    pub async fn describe(&self, enrollment: &Enrollment, key: &DeviceKey) -> Result<Json, Error> {
        let nothing = DeviceUpdate::default();
        let reply = self.device_account(Method::PATCH, enrollment, key, Some(&nothing));
        Ok(reply::json_of(&reply.await?))
    }

    /// Removes the device from the server. It also succeeds if the server has already forgotten it.
    pub async fn unenroll(&self, enrollment: &Enrollment, key: &DeviceKey) -> Result<(), Error> {
        match self
            .device_account(Method::DELETE, enrollment, key, None)
            .await
        {
            Ok(_) | Err(Error::DeviceUnknown) => Ok(()),
            Err(error) => Err(error),
        }
    }

    /// How many seconds the server's clock is ahead of the local one, if it has replied yet.
    pub fn clock_offset(&self, server: &Server) -> Option<i64> {
        self.0.offset(server)
    }

    /// Asks a server for its time, with no credentials, and gives [`Self::clock_offset`].
    pub async fn ask_time(&self, server: &Server) -> Result<Option<i64>, Error> {
        let request = self.0.start(Method::HEAD, &server.api(&[])).await?;
        let request = request.header(CACHE_CONTROL, "no-cache");
        self.0.send(server, request).await?;
        Ok(self.clock_offset(server))
    }

    async fn device_account(
        &self,
        method: Method,
        enrollment: &Enrollment,
        key: &DeviceKey,
        update: Option<&DeviceUpdate>,
    ) -> Result<Vec<u8>, Error> {
        let url = enrollment.server.api(&["device-accounts", &enrollment.id]);
        let claims = json!({
            "aud": enrollment.server.api(&["device-accounts"]),
            "iss": enrollment.id,
            "sub": enrollment.user_id,
        });
        let confirms: Confirms = match update {
            Some(_) => reply::changed_device,
            None => reply::no_content,
        };
        let mut token = Jwt::lasting(DEVICE_TOKEN_LIFETIME, key, claims);
        let call = self.0.call(
            &enrollment.server,
            method,
            &url,
            Some(&mut token),
            confirms,
            |request, token| match update {
                Some(update) => request.bearer_auth(token).json(update),
                None => request.bearer_auth(token),
            },
        );
        // Both calls can be repeated safely, so a lost reply is an ordinary failure.
        call.await.map_err(|failure| failure.error)
    }

    /// Servers say only that the token is invalid or its transaction gone. Their clock says why.
    fn or_expired(&self, error: Error, server: &Server, push: &Push) -> Error {
        let now = self
            .clock_offset(server)
            .map(|offset| self.0.clock.now() + offset);
        let past = now
            .zip(push.expires_at())
            .is_some_and(|(now, expiry)| now >= expiry);
        match error {
            Error::NoLongerOpen | Error::Refused { status: 401, .. } if past => Error::Expired,
            Error::Refused {
                status: 401,
                ref message,
                ..
            } if now.is_none() && message.to_lowercase().contains("expired") => Error::Expired,
            other => other,
        }
    }
}
