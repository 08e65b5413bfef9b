use std::net::{Ipv4Addr, SocketAddr};
use std::path::PathBuf;

use tokio::sync::{mpsc, oneshot};

use crate::config::Config;
use crate::simulator::Call;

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
    /// Serve HTTPS, with a CA of its own.
    pub tls: bool,
    /// More host names or addresses for its certificate.
    pub names: Vec<String>,
    /// A folder that keeps the port, the CA, the keys, the secrets, the users and their devices.
    pub state: Option<PathBuf>,
    /// Apply Auth0's rate limits.
    pub rate_limits: bool,
    /// Behave as Auth0 does even where that breaks a test that passes without this.
    pub strict: bool,
    /// The bearer token of the control routes. If `listen` or `url` is off loopback, one is made if
    /// none is given.
    pub control_token: Option<String>,
    /// Clients, APIs and users.
    pub config: Config,
    /// Plays the users.
    #[doc(hidden)]
    pub simulator: Option<mpsc::UnboundedSender<Call>>,
    /// Serves `POST /ciba-channel`, and has each answer called back through this.
    #[doc(hidden)]
    pub channel: Option<Channel>,
}

/// Where another server's requests are answered. The sandbox makes no calls itself.
#[doc(hidden)]
#[derive(Debug)]
pub struct Channel {
    /// For the journal.
    pub callback_url: String,
    pub callbacks: mpsc::UnboundedSender<Callback>,
}

/// One try at a callback.
#[doc(hidden)]
pub struct Callback {
    pub bearer: String,
    pub status: &'static str,
    pub outcome: oneshot::Sender<Delivery>,
}

/// What came of a [`Callback`].
#[doc(hidden)]
pub enum Delivery {
    /// With this HTTP status.
    Replied(u16),
    NotSent(String),
    /// It may have arrived.
    Lost(String),
}

impl Default for Options {
    fn default() -> Self {
        Self {
            listen: (Ipv4Addr::LOCALHOST, 0).into(),
            url: None,
            as_localhost: false,
            interval: 1,
            tls: false,
            names: Vec::new(),
            state: None,
            rate_limits: true,
            strict: false,
            control_token: None,
            config: Config::default(),
            simulator: None,
            channel: None,
        }
    }
}
