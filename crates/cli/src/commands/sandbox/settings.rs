//! The flags that say what kind of tenant to run.

use std::path::{Path, PathBuf};

use assent_device::{Error, input};
use assent_fleet::{Rules, callback_url};
use assent_practice::sandbox_failure;
use assent_sandbox::{Config, Options};
use url::Url;

use crate::args::address::{Address, address};
use crate::io::files::{read, read_rules};
use crate::io::secrets::from_environment;

#[derive(clap::Args)]
pub(super) struct Settings {
    /// Where to listen; port 0 picks a free one
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:0", value_parser = address)]
    listen: Address,
    /// The origin that clients use, if it is not the address listened on
    #[arg(long)]
    url: Option<String>,
    /// The fewest seconds between two polls
    #[arg(long, value_name = "SECONDS", default_value_t = 1)]
    interval: u32,
    /// Serve HTTPS, with a CA of its own
    #[arg(long)]
    tls: bool,
    /// Serve HTTPS under this host name or address too; it may be repeated
    #[arg(long = "name", value_name = "HOST")]
    names: Vec<String>,
    /// Keep the port, CA, keys, secret, users and devices in this folder
    #[arg(long, value_name = "FOLDER")]
    pub(super) state: Option<PathBuf>,
    /// Turn Auth0's rate limits off
    #[arg(long)]
    no_rate_limits: bool,
    /// Behave as Auth0 does in every way that is known; recommended
    #[arg(long)]
    strict: bool,
    /// A TOML file of clients, APIs and users
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Give a simulated device to any user who is asked and has none
    #[arg(long)]
    pub(super) simulate: bool,
    /// A TOML file of rules for those devices [default: approve everything]
    #[arg(long, value_name = "FILE", requires = "simulate")]
    rules: Option<PathBuf>,
    /// Start with no rules, so that each request waits for the control API
    #[arg(long, requires = "simulate", conflicts_with = "rules")]
    no_rules: bool,
    /// Serve POST /ciba-channel for this Keycloak realm, and call back there
    #[arg(long, value_name = "REALM_URL", value_parser = keycloak_callback)]
    keycloak: Option<Url>,
    /// The same for another server: the address that takes its callbacks
    #[arg(long, value_name = "URL", value_parser = callback_url, conflicts_with = "keycloak")]
    callback: Option<Url>,
}

impl Settings {
    pub(super) fn options(&self) -> Result<Options, Error> {
        let mut options = Options::default();
        (options.listen, options.as_localhost) = (self.listen.socket, self.listen.is_localhost);
        (options.url, options.state) = (self.url.clone(), self.state.clone());
        (options.tls, options.names) = (self.tls || !self.names.is_empty(), self.names.clone());
        (options.interval, options.rate_limits) = (self.interval, !self.no_rate_limits);
        options.strict = self.strict;
        options.control_token =
            from_environment("ASSENT_SANDBOX_TOKEN").map(|token| token.expose().into());
        options.config = self
            .config
            .as_deref()
            .map(config)
            .transpose()?
            .unwrap_or_default();
        Ok(options)
    }

    pub(super) fn rules(&self) -> Result<Rules, Error> {
        match &self.rules {
            Some(file) => read_rules(file),
            None if self.no_rules => Ok(Rules::default()),
            None => Ok(Rules::all(true)),
        }
    }

    /// Where the channel's answers go.
    pub(super) fn callback(&self) -> Option<&Url> {
        self.keycloak.as_ref().or(self.callback.as_ref())
    }
}

fn config(path: &Path) -> Result<Config, Error> {
    let folder = path.parent().unwrap_or(Path::new("."));
    read(path, |file| {
        Config::parse(&input::text(file, input::TEXT_LIMIT)?, folder).map_err(sandbox_failure)
    })
}

fn keycloak_callback(realm: &str) -> Result<Url, String> {
    let realm = callback_url(realm).map_err(|error| error.to_string())?;
    let realm = realm.as_str().trim_end_matches('/');
    if realm.rsplit('/').nth(1) != Some("realms") {
        return Err("a realm's URL ends in /realms/NAME".into());
    }
    callback_url(&format!(
        "{realm}/protocol/openid-connect/ext/ciba/auth/callback"
    ))
    .map_err(|error| error.to_string())
}
