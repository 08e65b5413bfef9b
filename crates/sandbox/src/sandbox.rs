use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;
use tokio::net::TcpListener;
use tokio::task::JoinHandle;
use url::Url;

use crate::config::client::Credential;
use crate::crypto::random::random_id;
use crate::error::Error;
use crate::http::hosts::is_loopback;
use crate::options::Options;
use crate::server::serve;
use crate::server::tls::Tls;
use crate::state::tickets::Purpose;
use crate::state::transactions::Ask;
use crate::tenant::{Tenant, delivery, enrollment};

/// A running tenant. It stops when dropped.
pub struct Sandbox {
    tenant: Arc<Tenant>,
    ready: Ready,
    server: JoinHandle<()>,
    _ca_folder: Option<tempfile::TempDir>,
}

/// What a client needs in order to use a sandbox.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Ready {
    /// The origin, with no slash at the end.
    pub url: String,
    /// The first client's id.
    pub client_id: String,
    /// Its secret, if it has one.
    pub client_secret: Option<String>,
    /// The throwaway CA's certificate, with `tls`.
    pub ca_file: Option<PathBuf>,
    /// The token that the control routes demand, if they do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub control_token: Option<String>,
}

impl Sandbox {
    /// Listens, and serves on the current Tokio runtime.
    pub async fn start(mut options: Options) -> Result<Self, Error> {
        let cant_listen = |error| Error::Listen(options.listen, error);
        let listener = TcpListener::bind(options.listen)
            .await
            .map_err(cant_listen)?;
        let address = listener.local_addr().map_err(cant_listen)?;
        let url = public_url(&options, address)?;
        let tls = options
            .tls
            .then(|| Tls::new(&url, address.ip()))
            .transpose()
            .map_err(Error::Tls)?;
        // A tunnel or a proxy carries the world to a loopback socket.
        if !address.ip().is_loopback() || !is_loopback(&url) {
            options.control_token.get_or_insert_with(|| random_id(""));
        }
        let client = options.config.clients.first();
        let ready = Ready {
            url: url.origin().ascii_serialization(),
            client_id: client.map(|client| client.id.clone()).unwrap_or_default(),
            client_secret: client.and_then(|client| match &client.credential {
                Credential::Secret { secret, .. } => Some(secret.clone()),
                _ => None,
            }),
            ca_file: tls.as_ref().map(|tls| tls.ca_file.clone()),
            control_token: options.control_token.clone(),
        };
        let tenant = Arc::new(Tenant::new(ready.url.clone(), options));
        let (acceptor, ca_folder) = tls.map(|tls| (tls.acceptor, tls.folder)).unzip();
        let server = tokio::spawn(serve::run(listener, acceptor, tenant.clone()));
        Ok(Self {
            tenant,
            ready,
            server,
            _ca_folder: ca_folder,
        })
    }

    /// Its URL and credentials.
    pub fn ready(&self) -> &Ready {
        &self.ready
    }

    /// As `POST /sandbox/enrollments`.
    pub fn enrollment_uri(&self, user_id: &str) -> String {
        enrollment::invite(&self.tenant, user_id, Purpose::Test).uri
    }

    /// Pushes a plain login, with no consent, to a user's devices.
    pub fn send_login(&self, user_id: &str) -> Result<(), Error> {
        let sent = delivery::send(
            &self.tenant,
            Ask::login(&self.ready.client_id, user_id, "openid"),
        );
        sent.map(drop)
            .map_err(|refusal| Error::Refused(refusal.description))
    }

    /// As `GET /sandbox/pushes`.
    pub fn pushes(&self, user_id: &str) -> Vec<Value> {
        self.tenant.records().pushes(user_id)
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        self.server.abort();
    }
}

fn public_url(options: &Options, mut address: SocketAddr) -> Result<Url, Error> {
    if address.ip().is_unspecified() {
        address.set_ip(Ipv4Addr::LOCALHOST.into());
    }
    let scheme = if options.tls { "https" } else { "http" };
    let host = if options.as_localhost {
        format!("localhost:{}", address.port())
    } else {
        address.to_string()
    };
    let text = options
        .url
        .clone()
        .unwrap_or_else(|| format!("{scheme}://{host}"));
    let is_origin = |url: &Url| matches!(url.scheme(), "http" | "https") && url.path() == "/";
    Url::parse(&text)
        .ok()
        .filter(is_origin)
        .ok_or(Error::Url(text))
}
