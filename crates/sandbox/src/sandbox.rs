use std::path::PathBuf;
use std::sync::Arc;

use serde::Serialize;
use serde_json::Value;
use tempfile::TempDir;
use tokio::task::JoinHandle;
use url::Url;

use crate::config::client::Credential;
use crate::error::Error;
use crate::http::hosts::is_loopback;
use crate::options::Options;
use crate::server::serve;
use crate::simulator::DeviceView;
use crate::startup::{acceptor, keep, listen, public_url, temporary_ca_file};
use crate::state::tickets::Purpose;
use crate::state::transactions::{Ask, Offer};
use crate::store::folder::Folder;
use crate::store::identity::Identity;
use crate::tenant::{Tenant, delivery, enrollment, simulation};

/// A running tenant. It stops when dropped.
pub struct Sandbox {
    tenant: Arc<Tenant>,
    ready: Ready,
    server: JoinHandle<()>,
    _ca_folder: Option<TempDir>,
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
    /// The CA's certificate, with `tls`.
    pub ca_file: Option<PathBuf>,
    /// The token that the control routes demand, if they do.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub control_token: Option<String>,
}

impl Sandbox {
    /// Listens, and serves on the current Tokio runtime.
    pub async fn start(mut options: Options) -> Result<Self, Error> {
        let folder = options.state.as_deref().map(Folder::open).transpose()?;
        let mut identity = match folder.as_ref().map(Folder::identity).transpose()?.flatten() {
            Some(stored) => stored,
            None => Identity::generate().map_err(|error| Error::Tls(error.to_string()))?,
        };
        let (listener, address) = listen(options.listen, identity.port).await?;
        identity.port = address.port();
        let url = public_url(&options, address)?;
        let acceptor = options
            .tls
            .then(|| acceptor(&identity, &url, address, &options.names))
            .transpose()?;
        let (ca_file, ca_folder) = match &folder {
            _ if !options.tls => (None, None),
            Some(folder) => (Some(folder.ca_file()), None),
            None => Some(temporary_ca_file(&identity)?).unzip(),
        };

        options.config.set_default_secret(&identity.client_secret);
        // A tunnel or a proxy carries the world to a loopback socket.
        if !address.ip().is_loopback() || !is_loopback(&url) {
            options
                .control_token
                .get_or_insert(identity.control_token.clone());
        }
        let ready = Ready::new(&options, &url, ca_file);
        let tenant = Arc::new(Tenant::new(
            ready.url.clone(),
            ready.ca_file.clone(),
            options,
            keep(identity, folder)?,
        ));
        Ok(Self {
            server: tokio::spawn(serve::run(listener, acceptor, tenant.clone())),
            tenant,
            ready,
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

    /// For the simulator: no rule has answered the push with this challenge, or with no view the
    /// mail, so a test may.
    #[doc(hidden)]
    pub fn offer(&self, challenge: &str, view: Option<DeviceView>) {
        let offer = view.map_or(Offer::Mail, |view| Offer::Device(view.into()));
        simulation::offer(&self.tenant, challenge, offer);
    }

    /// For the simulator: it has the keys of these devices, and of no others.
    #[doc(hidden)]
    pub fn keep_simulated(&self, device_ids: &[String]) {
        simulation::keep_devices(&self.tenant, device_ids);
    }
}

impl Ready {
    fn new(options: &Options, url: &Url, ca_file: Option<PathBuf>) -> Self {
        let client = options.config.clients.first();
        Self {
            url: url.origin().ascii_serialization(),
            client_id: client.map(|client| client.id.clone()).unwrap_or_default(),
            client_secret: client.and_then(|client| match &client.credential {
                Credential::Secret { secret, .. } => Some(secret.clone()),
                _ => None,
            }),
            ca_file,
            control_token: options.control_token.clone(),
        }
    }
}

impl Drop for Sandbox {
    fn drop(&mut self) {
        self.server.abort();
    }
}
