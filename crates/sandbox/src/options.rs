use std::net::{Ipv4Addr, SocketAddr};

use tokio::sync::{mpsc, oneshot};

use crate::config::Config;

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
    /// Behave as Auth0 does even where that breaks a test that passes without this.
    pub strict: bool,
    /// The bearer token of the control routes. If `listen` or `url` is off loopback, one is made if
    /// none is given.
    pub control_token: Option<String>,
    /// Clients, APIs and users.
    pub config: Config,
    /// Plays the users.
    #[doc(hidden)]
    pub simulator: Option<Simulator>,
    /// Serves `POST /ciba-channel`, and has each answer called back through this.
    #[doc(hidden)]
    pub channel: Option<Channel>,
}

/// Whatever plays the users. It gets only what a person would get.
#[doc(hidden)]
#[derive(Debug)]
pub struct Simulator {
    /// Gets an enrollment link for each user who is asked and has no device. The request waits
    /// until the sender that comes with it is dropped.
    pub invitations: mpsc::Sender<(String, oneshot::Sender<()>)>,
    pub mails: mpsc::UnboundedSender<MailedRequest>,
}

/// A request that went by email.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct MailedRequest {
    pub user_id: String,
    /// The verification page.
    pub url: String,
    /// What that page shows, as the JSON of a consent's `requested_details`.
    pub details: String,
    pub expires_at: i64,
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
            rate_limits: true,
            strict: false,
            control_token: None,
            config: Config::default(),
            simulator: None,
            channel: None,
        }
    }
}
