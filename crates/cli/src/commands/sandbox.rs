use std::net::SocketAddr;
use std::path::{Path, PathBuf};

use assent_device::{Error, input};
use assent_practice::sandbox_failure;
use assent_sandbox::{Config, Options, Ready, Sandbox};

use crate::context::{Context, from_environment, read};

#[derive(clap::Args)]
#[command(
    after_help = "Off loopback, the control routes demand a token: ASSENT_SANDBOX_TOKEN, or one that is made and printed."
)]
pub(crate) struct Arguments {
    /// Where to listen; port 0 picks a free one
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:0", value_parser = address)]
    listen: SocketAddr,
    /// The origin that clients use, if it is not the address listened on
    #[arg(long)]
    url: Option<String>,
    /// The fewest seconds between two polls
    #[arg(long, value_name = "SECONDS", default_value_t = 1)]
    interval: u32,
    /// Serve HTTPS, with a throwaway CA
    #[arg(long)]
    tls: bool,
    /// Turn Auth0's rate limits off
    #[arg(long)]
    no_rate_limits: bool,
    /// A TOML file of clients, APIs and users
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
}

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let options = Options {
            listen: self.listen,
            url: self.url,
            interval: self.interval,
            tls: self.tls,
            rate_limits: !self.no_rate_limits,
            control_token: from_environment("ASSENT_SANDBOX_TOKEN").map(|token| token.expose().into()),
            config: self.config.as_deref().map(config).transpose()?.unwrap_or_default(),
        };
        let stop = super::interrupted();
        let sandbox = Sandbox::start(options).await.map_err(sandbox_failure)?;
        context.result(sandbox.ready(), welcome(sandbox.ready()))?;
        stop.await;
        Ok(())
    }
}

fn config(path: &Path) -> Result<Config, Error> {
    let folder = path.parent().unwrap_or(Path::new("."));
    read(path, |file| Config::parse(&input::text(file, input::TEXT_LIMIT)?, folder).map_err(sandbox_failure))
}

pub(super) fn address(text: &str) -> Result<SocketAddr, &'static str> {
    text.replace("localhost:", "127.0.0.1:")
        .parse()
        .map_err(|_| "give an IP address and a port, such as 127.0.0.1:8080")
}

fn welcome(ready: &Ready) -> String {
    let fragment = ready.control_token.as_ref().map(|token| format!("#token={token}")).unwrap_or_default();
    let rows = [
        ("Console", Some(format!("{}/{fragment}", ready.url))),
        ("Issuer", Some(format!("{}/", ready.url))),
        ("Client id", Some(ready.client_id.clone())),
        ("Client secret", ready.client_secret.clone()),
        ("CA file", ready.ca_file.as_ref().map(|path| path.display().to_string())),
        ("Control token", ready.control_token.clone()),
    ];
    let rows: String =
        rows.into_iter().filter_map(|(name, value)| Some(format!("\n  {name:<15}{}", value?))).collect();
    format!("The sandbox is running. Stop it with Ctrl-C.\n{rows}")
}
