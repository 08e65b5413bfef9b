use std::path::{Path, PathBuf};

use assent_device::{Error, input};
use assent_fleet::{Calls, Rules, Simulation, callback_url, deliver_callbacks};
use assent_practice::sandbox_failure;
use assent_sandbox::{Channel, Config, Options, Ready, Sandbox};
use tokio::sync::mpsc;
use url::Url;

use crate::args::address::{Address, address};
use crate::context::Context;
use crate::io::files::{read, read_rules, read_text};
use crate::io::secrets::from_environment;
use crate::io::signals::interrupted;
use crate::render::outcome::{print_mail, print_reports};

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
    /// Behave as Auth0 does in every way that is known; recommended
    #[arg(long)]
    strict: bool,
    /// A TOML file of clients, APIs and users
    #[arg(long, value_name = "FILE")]
    config: Option<PathBuf>,
    /// Give a simulated device to any user who is asked and has none
    #[arg(long)]
    simulate: bool,
    /// A TOML file of rules for those devices [default: approve everything]
    #[arg(long, value_name = "FILE", requires = "simulate")]
    rules: Option<PathBuf>,
    /// Serve POST /ciba-channel for this Keycloak realm, and call back there
    #[arg(long, value_name = "REALM_URL", value_parser = keycloak_callback)]
    keycloak: Option<Url>,
    /// The same for another server: the address that takes its callbacks
    #[arg(long, value_name = "URL", value_parser = callback_url, conflicts_with = "keycloak")]
    callback: Option<Url>,
}

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = self
            .rules
            .as_deref()
            .map(read_rules)
            .transpose()?
            .unwrap_or_else(|| Rules::all(true));
        let (simulator, calls) = Calls::new();
        let mut options = Options::default();
        (options.listen, options.url, options.tls) = (self.listen.socket, self.url, self.tls);
        options.as_localhost = self.listen.is_localhost;
        (options.interval, options.rate_limits) = (self.interval, !self.no_rate_limits);
        options.strict = self.strict;
        options.simulator = self.simulate.then_some(simulator);
        options.control_token =
            from_environment("ASSENT_SANDBOX_TOKEN").map(|token| token.expose().into());
        options.config = self
            .config
            .as_deref()
            .map(config)
            .transpose()?
            .unwrap_or_default();
        let (callback, (sender, callbacks)) =
            (self.keycloak.or(self.callback), mpsc::unbounded_channel());
        options.channel = callback.as_ref().map(|url| Channel {
            callback_url: url.to_string(),
            callbacks: sender,
        });
        let calling_back = async {
            if let Some(url) = &callback {
                deliver_callbacks(url, context.trust()?, callbacks).await;
            }
            std::future::pending().await
        };

        let stop = interrupted();
        let sandbox = Sandbox::start(options).await.map_err(sandbox_failure)?;
        context.result(sandbox.ready(), welcome(sandbox.ready(), callback.as_ref()))?;
        tokio::select! {
            result = simulate(context, sandbox.ready(), rules, calls), if self.simulate => result,
            failure = calling_back => failure,
            () = stop => Ok(()),
        }
    }
}

async fn simulate(
    context: &Context,
    ready: &Ready,
    rules: Rules,
    calls: Calls,
) -> Result<(), Error> {
    let trust = match &ready.ca_file {
        Some(file) => context.trust()?.with_ca(&read_text(file)?)?,
        None => context.trust()?,
    };
    let (simulation, reports) = Simulation::start(trust, rules).await?;
    tokio::select! {
        result = print_reports(context, reports) => result,
        () = simulation.serve(calls, |error| context.report(&error), |mail| print_mail(context, &mail)) => Ok(()),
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

fn welcome(ready: &Ready, callback: Option<&Url>) -> String {
    let query = ready
        .control_token
        .as_ref()
        .map(|token| format!("?token={token}"))
        .unwrap_or_default();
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
        (
            "CIBA channel",
            callback.map(|_| format!("{}/ciba-channel{query}", ready.url)),
        ),
        ("Calls back", callback.map(Url::to_string)),
    ];
    let rows: String = rows
        .into_iter()
        .filter_map(|(name, value)| Some(format!("\n  {name:<15}{}", value?)))
        .collect();
    format!("The sandbox is running. Stop it with Ctrl-C.\n{rows}")
}
