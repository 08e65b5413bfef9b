//! Opens the lasting connection's socket, on whichever port gets through.

use std::sync::Arc;
use std::time::Duration;

use tokio::net::TcpStream;
use tokio::time::timeout;
use tokio_rustls::TlsConnector;
use tokio_rustls::client::TlsStream;
use url::Url;

use super::hosts::Fcm;

/// A firewall may drop what it blocks, and so say nothing.
const DEADLINE_FOR_A_PORT: Duration = Duration::from_millis(4500);

/// An error names each address, and why it failed.
pub(super) async fn open(fcm: &Fcm) -> Result<TlsStream<TcpStream>, String> {
    let tls = fcm.trust.tls().map_err(|error| error.to_string())?;
    let (connector, mut failures) = (TlsConnector::from(Arc::new(tls)), Vec::new());
    for address in &fcm.mcs {
        let cause = match timeout(DEADLINE_FOR_A_PORT, open_one(&connector, address)).await {
            Ok(Ok(socket)) => return Ok(socket),
            Ok(Err(cause)) => cause,
            Err(_) => "it did not answer".into(),
        };
        let port = address.port_or_known_default().unwrap_or_default();
        failures.push(format!("port {port}: {cause}"));
    }
    Err(failures.join("; "))
}

async fn open_one(connector: &TlsConnector, address: &Url) -> Result<TlsStream<TcpStream>, String> {
    let host = address
        .host_str()
        .unwrap_or_default()
        .trim_matches(['[', ']']);
    let name = host
        .to_owned()
        .try_into()
        .map_err(|_| "it is not a host's name")?;
    let socket = assent_net::dial(address).await?;
    connector
        .connect(name, socket)
        .await
        .map_err(|error| error.to_string())
}
