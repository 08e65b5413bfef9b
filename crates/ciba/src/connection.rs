//! Calls to one tenant, as one application.

use std::sync::atomic::{AtomicI64, Ordering};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use assent_net::{Http, Reply, Trust};
use backon::{ConstantBuilder, Retryable};
use reqwest::{Method, RequestBuilder};
use serde_json::Value;
use url::Url;

use crate::authentication::Authentication;
use crate::error::Error;
use crate::reply::{is_passing, success};

#[derive(Debug)]
pub(crate) struct Connection {
    /// It ends in a slash.
    pub(crate) base: Url,
    pub(crate) client_id: String,
    pub(crate) authentication: Authentication,
    http: Http,
    clock_offset: AtomicI64,
}

impl Connection {
    pub(crate) fn new(
        domain: &str,
        client_id: &str,
        authentication: Authentication,
        trust: Trust,
    ) -> Result<Self, Error> {
        let trust = match &authentication {
            Authentication::Mtls { certificate, key } => {
                trust.with_client_certificate(certificate, key.expose())?
            }
            _ => trust,
        };
        let mut base = assent_net::base_url(domain)?;
        base.set_path(&format!("{}/", base.path().trim_end_matches('/')));
        Ok(Self {
            base,
            client_id: client_id.into(),
            authentication,
            http: Http::new(trust),
            clock_offset: 0.into(),
        })
    }

    pub(crate) async fn get(&self, url: &Url) -> Result<Value, Error> {
        let once = || async {
            let request = self.http.start(Method::GET, url).await?;
            success(&self.send(request).await?)
        };
        let pauses = ConstantBuilder::new()
            .with_delay(Duration::from_millis(500))
            .with_max_times(2);
        once.retry(pauses).when(is_passing).await
    }

    /// A form, with the application's proof.
    pub(crate) async fn post(
        &self,
        url: &Url,
        issuer: &str,
        form: &[(&str, &str)],
    ) -> Result<Reply, Error> {
        let request = self.http.start(Method::POST, url).await?;
        self.send(
            self.authentication
                .apply(request, &self.client_id, issuer, self.now(), form)?,
        )
        .await
    }

    /// JSON, on a user's behalf.
    pub(crate) async fn post_as(
        &self,
        bearer: &str,
        url: &Url,
        body: &Value,
    ) -> Result<Reply, Error> {
        let request = self.http.start(Method::POST, url).await?;
        self.send(request.bearer_auth(bearer).json(body)).await
    }

    async fn send(&self, request: RequestBuilder) -> Result<Reply, Error> {
        let reply = Http::send(request).await?;
        if let Some(date) = reply.date {
            self.clock_offset
                .store(date - local_time(), Ordering::Relaxed);
        }
        Ok(reply)
    }

    /// By the tenant's clock, as far as it is known.
    pub(crate) fn now(&self) -> i64 {
        local_time() + self.clock_offset.load(Ordering::Relaxed)
    }
}

fn local_time() -> i64 {
    SystemTime::now()
        .duration_since(UNIX_EPOCH)
        .map_or(0, |age| age.as_secs() as i64)
}
