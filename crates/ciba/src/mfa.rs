//! Adding a push authenticator through Auth0's MFA API, with no browser.

use std::time::Duration;

use assent_net::{Secret, Trust};
use serde_json::{Value, json};
use tokio::time::{Instant, sleep};

use crate::authentication::Authentication;
use crate::connection::Connection;
use crate::endpoints::at;
use crate::error::Error;
use crate::reply::{body, is_passing, refusal, success};

const PASSWORD_REALM: &str = "http://auth0.com/oauth/grant-type/password-realm";
const MFA_OOB: &str = "http://auth0.com/oauth/grant-type/mfa-oob";
const CONFIRMATION_DEADLINE: Duration = Duration::from_secs(30);
const POLL_INTERVAL: Duration = Duration::from_secs(2);

/// A tenant's MFA API, as one application calls it.
#[derive(Debug)]
pub struct MfaApi(Connection);

/// An authenticator that waits for its device.
#[derive(Debug)]
pub struct Association {
    /// The enrollment link.
    pub link: Secret,
    /// It comes with a user's first factor, if the tenant has them on.
    pub recovery_code: Option<Secret>,
    oob_code: Secret,
    mfa_token: Secret,
}

impl MfaApi {
    /// As [`Client::new`](crate::Client::new).
    pub fn new(
        domain: &str,
        client_id: &str,
        authentication: Authentication,
        trust: Trust,
    ) -> Result<Self, Error> {
        Connection::new(domain, client_id, authentication, trust).map(Self)
    }

    /// Trades a password for a token that may enroll. `realm` is the user's connection, if it is not
    /// the tenant's default. It is never tried twice, since wrong passwords block a user.
    pub async fn log_in(
        &self,
        username: &str,
        password: &Secret,
        realm: Option<&str>,
    ) -> Result<Secret, Error> {
        let audience = at(&self.0.base, "mfa/")?;
        let mut form = vec![
            ("grant_type", realm.map_or("password", |_| PASSWORD_REALM)),
            ("username", username),
            ("password", password.expose()),
            ("audience", audience.as_str()),
            ("scope", "openid enroll"),
        ];
        form.extend(realm.map(|realm| ("realm", realm)));
        let reply = self.token(&form).await?;
        let demand = body(&reply);
        if demand["error"] == "mfa_required" {
            return secret(&demand, "mfa_token");
        }
        // A tenant that demands no second factor of this user gives an access token, which serves too.
        secret(&success(&reply)?, "access_token")
    }

    /// Asks for a new push authenticator.
    pub async fn associate(&self, mfa_token: Secret) -> Result<Association, Error> {
        let url = at(&self.0.base, "mfa/associate")?;
        let wanted = json!({"authenticator_types": ["oob"], "oob_channels": ["auth0"]});
        let reply = success(&self.0.post_as(mfa_token.expose(), &url, &wanted).await?)?;
        Ok(Association {
            link: secret(&reply, "barcode_uri")?,
            recovery_code: reply["recovery_codes"][0].as_str().map(Into::into),
            oob_code: secret(&reply, "oob_code")?,
            mfa_token,
        })
    }

    /// Polls once the device has enrolled. Until this has succeeded, Auth0 may send it no push.
    pub async fn confirm(&self, association: &Association) -> Result<(), Error> {
        let form = [
            ("grant_type", MFA_OOB),
            ("mfa_token", association.mfa_token.expose()),
            ("oob_code", association.oob_code.expose()),
        ];
        let deadline = Instant::now() + CONFIRMATION_DEADLINE;
        loop {
            let (error, asked) = match self.token(&form).await {
                Ok(reply) if reply.status == 200 => {
                    return secret(&success(&reply)?, "access_token").map(drop);
                }
                Ok(reply) => (refusal(&reply), reply.retry_after),
                Err(error) => (error, None),
            };
            let is_waiting = matches!(&error, Error::Refused { code, .. }
                if code == "authorization_pending" || code == "slow_down");
            let pause = POLL_INTERVAL.max(asked.unwrap_or_default());
            if !(is_waiting || is_passing(&error))
                || pause > deadline.saturating_duration_since(Instant::now())
            {
                return Err(error);
            }
            sleep(pause).await;
        }
    }

    async fn token(&self, form: &[(&str, &str)]) -> Result<assent_net::Reply, Error> {
        let base = &self.0.base;
        self.0
            .post(&at(base, "oauth/token")?, base.as_str(), form)
            .await
    }
}

fn secret(body: &Value, name: &str) -> Result<Secret, Error> {
    let text = body[name].as_str().filter(|text| !text.is_empty());
    text.map(Into::into)
        .ok_or_else(|| Error::BadReply(format!("it has no {name}")))
}
