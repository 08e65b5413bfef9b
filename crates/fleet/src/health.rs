use assent_device::{Error, ErrorKind, Trust};
use assent_net::Http;
use reqwest::Method;
use serde_json::Value;

/// Succeeds if the sandbox at this URL can issue tokens.
pub async fn check_health(url: &str, trust: Trust) -> Result<(), Error> {
    let mut route = assent_net::base_url(url)?;
    route.set_path("/sandbox/health");
    let reply = Http::send(Http::new(trust).start(Method::GET, &route).await?).await?;
    let body: Value = serde_json::from_slice(&reply.body).unwrap_or_default();
    if reply.status == 200 && body["status"] == "ok" {
        return Ok(());
    }
    let why = body["error_description"]
        .as_str()
        .unwrap_or("It may not be a sandbox. Check the URL.");
    let message = format!("{url} is not healthy (HTTP {}). {why}", reply.status);
    Err(Error::new(ErrorKind::ServerBusy, message))
}
