use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;
use tokio::net::TcpListener;
use tokio::sync::{mpsc, oneshot};
use tokio::task::JoinHandle;
use url::{Host, Url};

use crate::config::Credential;
use crate::records::Ask;
use crate::signing::random_id;
use crate::tenant::Tenant;
use crate::tls::Tls;
use crate::{Config, delivery, serve};

/// A running tenant. It stops when dropped.
pub struct Sandbox {
    tenant: Arc<Tenant>,
    ready: Ready,
    server: JoinHandle<()>,
    _ca_folder: Option<tempfile::TempDir>,
}

/// How to run a sandbox.
#[derive(Debug)]
#[non_exhaustive]
pub struct Options {
    /// Where to listen. Port 0 picks a free one.
    pub listen: SocketAddr,
    /// The origin that clients use, if that is not the address it listens on.
    pub url: Option<String>,
    /// With no `url`, whether the origin says `localhost` in place of the address.
    #[doc(hidden)]
    pub as_localhost: bool,
    /// The fewest seconds between two polls.
    pub interval: u32,
    /// Serve HTTPS, with a throwaway CA.
    pub tls: bool,
    /// Apply Auth0's rate limits.
    pub rate_limits: bool,
    /// The bearer token of the control routes. If `listen` or `url` is off loopback, one is made if
    /// none is given.
    pub control_token: Option<String>,
    /// Clients, APIs and users.
    pub config: Config,
    /// Gets an enrollment link for each user who is asked and has no device. The request waits
    /// until the sender that comes with it is dropped.
    #[doc(hidden)]
    pub missing_devices: Option<mpsc::Sender<(String, oneshot::Sender<()>)>>,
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

/// Why a sandbox could not do what was asked.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each message documents its variant")]
#[non_exhaustive]
pub enum Error {
    #[error("line {line}: {problem}")]
    Config { line: usize, problem: String },
    #[error("Could not listen on {0}: {1}. Choose another address; port 0 picks a free port.")]
    Listen(SocketAddr, std::io::Error),
    #[error("\"{0}\" can't be the sandbox's URL. Give an origin, such as https://sandbox.test:8443.")]
    Url(String),
    #[error("Could not set up TLS: {0}. Check that the temporary folder can be written.")]
    Tls(String),
    #[error("The sandbox refused: {0}")]
    Refused(String),
}

impl Default for Options {
    fn default() -> Self {
        Self {
            listen: (Ipv4Addr::LOCALHOST, 0).into(),
            url: None,
            as_localhost: false,
            interval: 1,
            tls: false,
            rate_limits: true,
            control_token: None,
            config: Config::default(),
            missing_devices: None,
        }
    }
}

impl Sandbox {
    /// Listens, and serves on the current Tokio runtime.
    pub async fn start(mut options: Options) -> Result<Self, Error> {
        let cant_listen = |error| Error::Listen(options.listen, error);
        let listener = TcpListener::bind(options.listen).await.map_err(cant_listen)?;
        let address = listener.local_addr().map_err(cant_listen)?;
        let url = public_url(&options, address)?;
        let tls = options.tls.then(|| Tls::new(&url, address.ip())).transpose().map_err(Error::Tls)?;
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
        Ok(Self { tenant, ready, server, _ca_folder: ca_folder })
    }

    /// Its URL and credentials.
    pub fn ready(&self) -> &Ready {
        &self.ready
    }

    /// As `POST /sandbox/enrollments`.
    pub fn enrollment_uri(&self, user_id: &str) -> String {
        self.tenant.invite(user_id, None).uri
    }

    /// Pushes a plain login, with no consent, to a user's devices.
    pub fn send_login(&self, user_id: &str) -> Result<(), Error> {
        let sent = delivery::send(&self.tenant, Ask::login(&self.ready.client_id, user_id, "openid"));
        sent.map(drop).map_err(|refusal| Error::Refused(refusal.description))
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
    let host =
        if options.as_localhost { format!("localhost:{}", address.port()) } else { address.to_string() };
    let text = options.url.clone().unwrap_or_else(|| format!("{scheme}://{host}"));
    let is_origin = |url: &Url| matches!(url.scheme(), "http" | "https") && url.path() == "/";
    Url::parse(&text).ok().filter(is_origin).ok_or(Error::Url(text))
}

fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}
