//! Carries a sandbox's callbacks to the server that asked, by the rules of every other connection.

use assent_device::{Error, Trust};
use assent_net::Http;
use assent_sandbox::{Callback, Delivery};
use futures_util::StreamExt;
use reqwest::{Method, Url};
use tokio::sync::mpsc;

/// Posts each callback once to this address, side by side, until there are no more.
pub async fn deliver_callbacks(
    url: &Url,
    trust: Trust,
    mut callbacks: mpsc::UnboundedReceiver<Callback>,
) {
    let http = &Http::new(trust);
    futures_util::stream::poll_fn(|context| callbacks.poll_recv(context))
        .for_each_concurrent(None, |callback| async move {
            let delivery = match post(http, url, &callback).await {
                Ok(status) => Delivery::Replied(status),
                Err(error) if error.may_have_arrived() => Delivery::Lost(error.to_string()),
                Err(error) => Delivery::NotSent(error.to_string()),
            };
            // The sandbox may have stopped.
            let _ = callback.outcome.send(delivery);
        })
        .await;
}

/// An address to call back: HTTPS, or HTTP on loopback.
pub fn callback_url(text: &str) -> Result<Url, Error> {
    Ok(assent_net::base_url(text)?)
}

async fn post(http: &Http, url: &Url, callback: &Callback) -> Result<u16, assent_net::Error> {
    let request = http.start(Method::POST, url).await?;
    let request = request
        .bearer_auth(&callback.bearer)
        .json(&serde_json::json!({"status": callback.status}));
    Ok(Http::send(request).await?.status)
}
