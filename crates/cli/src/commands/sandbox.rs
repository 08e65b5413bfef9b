use std::path::{Path, PathBuf};

use assent_device::{Error, input};
use assent_fleet::{Invitations, Rules, Simulation};
use assent_practice::sandbox_failure;
use assent_sandbox::{Config, Options, Ready, Sandbox};
use tokio::sync::mpsc;

use crate::args::address::{Address, address};
use crate::context::Context;
use crate::io::files::{read, read_rules, read_text};
use crate::io::secrets::from_environment;
use crate::io::signals::interrupted;
use crate::render::outcome::print_reports;

#[derive(clap::Args)]
#[command(
    after_help = "If --listen or --url is off loopback, the control routes demand a token: ASSENT_SANDBOX_TOKEN, or one that is made and printed."
)]
pub(crate) struct Arguments {
    /// Where to listen; port 0 picks a free one
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:0", value_parser = address)]
    listen: Address,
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
    /// Give a simulated device to any user who is asked and has none
    #[arg(long)]
    simulate: bool,
    /// A TOML file of rules for those devices [default: approve everything]
    #[arg(long, value_name = "FILE", requires = "simulate")]
    rules: Option<PathBuf>,
}

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = self
            .rules
            .as_deref()
            .map(read_rules)
            .transpose()?
            .unwrap_or_else(|| Rules::all(true));
        let (missing_devices, invitations) = mpsc::channel(1);
        let mut options = Options::default();
        (options.listen, options.url, options.tls) = (self.listen.socket, self.url, self.tls);
        options.as_localhost = self.listen.is_localhost;
        (options.interval, options.rate_limits) = (self.interval, !self.no_rate_limits);
        options.missing_devices = self.simulate.then_some(missing_devices);
        options.control_token =
            from_environment("ASSENT_SANDBOX_TOKEN").map(|token| token.expose().into());
        options.config = self
            .config
            .as_deref()
            .map(config)
            .transpose()?
            .unwrap_or_default();
        let stop = interrupted();
        let sandbox = Sandbox::start(options).await.map_err(sandbox_failure)?;
        context.result(sandbox.ready(), welcome(sandbox.ready()))?;
        tokio::select! {
            result = simulate(context, sandbox.ready(), rules, invitations), if self.simulate => result,
            () = stop => Ok(()),
        }
    }
}

async fn simulate(
    context: &Context,
    ready: &Ready,
    rules: Rules,
    invitations: Invitations,
) -> Result<(), Error> {
    let trust = match &ready.ca_file {
        Some(file) => context.trust()?.with_ca(&read_text(file)?)?,
        None => context.trust()?,
    };
    let (simulation, reports) = Simulation::start(trust, rules).await?;
    tokio::select! {
        result = print_reports(context, reports) => result,
        () = simulation.accept(invitations, |error| context.report(&error)) => Ok(()),
    }
}

fn config(path: &Path) -> Result<Config, Error> {
    let folder = path.parent().unwrap_or(Path::new("."));
    read(path, |file| {
        Config::parse(&input::text(file, input::TEXT_LIMIT)?, folder).map_err(sandbox_failure)
    })
}

fn welcome(ready: &Ready) -> String {
    let fragment = ready
        .control_token
        .as_ref()
        .map(|token| format!("#token={token}"))
        .unwrap_or_default();
    let rows = [
        ("Console", Some(format!("{}/{fragment}", ready.url))),
        ("Issuer", Some(format!("{}/", ready.url))),
        ("Client id", Some(ready.client_id.clone())),
        ("Client secret", ready.client_secret.clone()),
        (
            "CA file",
            ready
                .ca_file
                .as_ref()
                .map(|path| path.display().to_string()),
        ),
        ("Control token", ready.control_token.clone()),
    ];
    let rows: String = rows
        .into_iter()
        .filter_map(|(name, value)| Some(format!("\n  {name:<15}{}", value?)))
        .collect();
    format!("The sandbox is running. Stop it with Ctrl-C.\n{rows}")
}
