//! A connection that is not HTTP, through the proxy that HTTPS would take.

use http::Uri;
use hyper_util::client::legacy::connect::HttpConnector;
use hyper_util::client::legacy::connect::proxy::{SocksV4, SocksV5, Tunnel};
use hyper_util::client::proxy::matcher::{Intercept, Matcher};
use hyper_util::rt::TokioIo;
use tokio::net::TcpStream;
use tower_service::Service;
use url::Url;

use crate::address::is_loopback;
use crate::error::root_cause;

/// Connects to the URL's host and port. The caller sets a deadline. An error is a few words.
pub async fn dial(url: &Url) -> Result<TcpStream, String> {
    let target: Uri = url.as_str().parse().map_err(|_| "it is not an address")?;
    let proxy = Matcher::from_system()
        .intercept(&target)
        .filter(|_| !is_loopback(url));
    let mut direct = HttpConnector::new();
    direct.enforce_http(false);
    direct.set_nodelay(true);
    match proxy {
        Some(proxy) => through(&proxy, direct, target)
            .await
            .map_err(|cause| format!("the proxy {}: {cause}", proxy.uri())),
        None => connect(direct, target).await,
    }
}

async fn through(
    proxy: &Intercept,
    direct: HttpConnector,
    target: Uri,
) -> Result<TcpStream, String> {
    let address = proxy.uri().clone();
    match proxy.uri().scheme_str() {
        Some("http") => {
            let mut tunnel = Tunnel::new(address, direct);
            if let Some(credentials) = proxy.basic_auth() {
                tunnel = tunnel.with_auth(credentials.clone());
            }
            connect(tunnel, target).await
        }
        Some(scheme @ ("socks5" | "socks5h")) => {
            let mut socks = SocksV5::new(address, direct).local_dns(scheme == "socks5");
            if let Some((user, password)) = proxy.raw_auth() {
                socks = socks.with_auth(user.into(), password.into());
            }
            connect(socks, target).await
        }
        Some(scheme @ ("socks4" | "socks4a")) => {
            connect(
                SocksV4::new(address, direct).local_dns(scheme == "socks4"),
                target,
            )
            .await
        }
        _ => Err("only an HTTP or SOCKS proxy can carry this connection".into()),
    }
}

async fn connect<S>(mut connector: S, target: Uri) -> Result<TcpStream, String>
where
    S: Service<Uri, Response = TokioIo<TcpStream>, Error: std::error::Error + 'static>,
{
    let cause = |error: S::Error| root_cause(&error);
    std::future::poll_fn(|context| connector.poll_ready(context))
        .await
        .map_err(cause)?;
    connector
        .call(target)
        .await
        .map(TokioIo::into_inner)
        .map_err(cause)
}
