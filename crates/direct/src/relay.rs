//! An ntfy server. Whatever it says may be false, and whatever it is given may be delivered.

use std::time::Duration;

use assent_net::{Http, Secret};
use backon::{BackoffBuilder, ExponentialBuilder, Retryable};
use reqwest::{Method, RequestBuilder};
use url::Url;

use crate::error::Error;
use crate::lane::Sealed;

/// Past its burst, ntfy allows an address one call every five seconds.
pub(crate) const PAUSES: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(Duration::from_millis(100))
    .with_max_delay(Duration::from_secs(3))
    .with_jitter()
    .without_max_times();

const RECHECKS: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(Duration::from_millis(10))
    .with_jitter()
    .with_max_times(3);

/// A relay, and the way to it.
#[derive(Clone)]
pub struct Relay {
    /// The connections to use.
    pub http: Http,
    /// Its base URL.
    pub url: Url,
    /// Its access token, if it demands one.
    pub token: Option<Secret>,
}

impl Relay {
    /// Tries once to publish each part.
    pub async fn publish(&self, message: &Sealed) -> Result<(), Error> {
        for part in &message.parts {
            self.post(&message.topic, part).await?;
        }
        Ok(())
    }

    /// Publishes each part, and tries again for as long as a failure may pass. The caller sets the deadline.
    pub async fn deliver(&self, message: &Sealed, on_trouble: impl Fn(Error)) -> Result<(), Error> {
        for part in &message.parts {
            for pause in PAUSES.build() {
                match self.post(&message.topic, part).await {
                    Ok(()) => break,
                    Err(error) if error.may_pass() => on_trouble(error),
                    Err(error) => return Err(error),
                }
                tokio::time::sleep(pause).await;
            }
        }
        Ok(())
    }

    async fn post(&self, topic: &str, part: &str) -> Result<(), Error> {
        let post = || async {
            // A public relay would otherwise pass each message on to Google.
            let request = self
                .start(Method::POST, topic)
                .await?
                .header("X-Firebase", "no");
            self.check(Http::send(request.body(part.to_owned())).await?.status)
        };
        self.recheck_if_forbidden(post).await
    }

    /// ntfy keeps one record of who is calling from an address, and each new call clears it for a moment. So
    /// when two calls overlap, a good token now and then gets 403. A token that it does not know gets 401.
    pub(crate) async fn recheck_if_forbidden<T, F: Future<Output = Result<T, Error>>>(
        &self,
        call: impl FnMut() -> F,
    ) -> Result<T, Error> {
        let may_be_false = |error: &Error| {
            self.token.is_some() && matches!(error, Error::NoAccess { status: 403, .. })
        };
        call.retry(RECHECKS).when(may_be_false).await
    }

    pub(crate) async fn start(&self, method: Method, path: &str) -> Result<RequestBuilder, Error> {
        let mut url = self.url.clone();
        url.set_path(&format!("{}/{path}", self.url.path().trim_end_matches('/')));
        let request = self.http.start(method, &url).await?;
        Ok(match &self.token {
            Some(token) => request.bearer_auth(token.expose()),
            None => request,
        })
    }

    pub(crate) fn check(&self, status: u16) -> Result<(), Error> {
        let host = assent_net::authority(&self.url);
        match status {
            200 => Ok(()),
            401 | 403 => Err(Error::NoAccess { host, status }),
            408 | 429 | 500.. => Err(Error::Busy { host, status }),
            _ => Err(Error::NotARelay { host, status }),
        }
    }
}
