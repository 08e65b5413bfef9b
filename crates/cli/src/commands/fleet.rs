use std::net::SocketAddr;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use assent_device::{Device, Error, ErrorKind, Link, input};
use assent_fleet::{ControlApi, Enroller, Fleet, Handled, Load, Rules};
use indicatif::ProgressBar;
use serde_json::json;
use tokio::sync::mpsc::UnboundedReceiver;

use super::enroll::Key;
use super::request::Application;
use crate::context::{Context, from_environment, read};
use crate::prompt::proof;
use crate::render;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Enroll devices from a sandbox, or from a file of links or tickets
    Enroll(Enroll),
    /// Answer by rules, and serve the control API
    Run(Run),
    /// Send the devices many requests, and report throughput, latency and failures
    Load(Box<LoadRun>),
    /// Unenroll the fleet's devices
    Clean {
        /// Only destroy their keys, as when the sandbox is gone
        #[arg(long)]
        local: bool,
    },
}

#[derive(clap::Args)]
struct Source {
    /// A sandbox that invites users; off loopback, set ASSENT_SANDBOX_TOKEN
    #[arg(long, value_name = "URL")]
    sandbox: Option<String>,
    /// The kind of key; es256 is much quicker to make
    #[arg(long, value_enum, ignore_case = true, default_value = "rs256")]
    key: Key,
}

#[derive(clap::Args)]
pub(crate) struct Enroll {
    #[command(flatten)]
    source: Source,
    /// How many of the sandbox's users to have a device for
    #[arg(long, value_name = "N", requires = "sandbox", required_unless_present = "from")]
    count: Option<u32>,
    /// Those users are this, and then 1 to N
    #[arg(long, value_name = "TEXT", default_value = "auth0|")]
    user_prefix: String,
    /// A file with a link or a ticket on each line
    #[arg(long, value_name = "FILE", conflicts_with = "sandbox")]
    from: Option<PathBuf>,
    /// The domain that issued bare tickets
    #[arg(long, requires = "from")]
    domain: Option<String>,
}

#[derive(clap::Args)]
#[command(after_help = "The control API's token is ASSENT_FLEET_TOKEN, or one that is made and printed.")]
pub(crate) struct Run {
    #[command(flatten)]
    source: Source,
    /// A TOML file of rules; a request that matches none waits for the control API
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    /// Where the control API listens, on loopback
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:0", value_parser = super::sandbox::address)]
    listen: SocketAddr,
}

#[derive(clap::Args)]
pub(crate) struct LoadRun {
    /// How many requests to send
    #[arg(long, value_name = "N")]
    requests: usize,
    /// How many may be open at once
    #[arg(long, value_name = "N", default_value = "100")]
    concurrency: NonZeroUsize,
    /// A TOML file of rules [default: approve everything]
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    /// Also write the report as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    application: Application,
}

impl Command {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        match self {
            Self::Enroll(command) => command.run(context).await,
            Self::Run(command) => command.run(context).await,
            Self::Load(command) => command.run(context).await,
            Self::Clean { local } => {
                let bar = ProgressBar::no_length();
                let step = |total| {
                    bar.set_length(total as u64);
                    bar.inc(1);
                };
                let (count, failures) = assent_fleet::clean(&context.device().await?, local, step).await?;
                conclude(context, &bar, "removed", count, failures)
            }
        }
    }
}

impl Source {
    fn enroller(self, context: &Context, device: Device) -> Result<Enroller, Error> {
        let sandbox = self.sandbox.map(|url| (url, from_environment("ASSENT_SANDBOX_TOKEN")));
        Ok(Enroller::new(device, context.trust()?, self.key.into(), sandbox))
    }
}

impl Enroll {
    async fn run(self, context: &Context) -> Result<(), Error> {
        let links = self.from.map(|file| links(&file, self.domain.as_deref())).transpose()?;
        let users: Vec<_> =
            (1..=self.count.unwrap_or(0)).map(|number| format!("{}{number}", self.user_prefix)).collect();
        let enroller = self.source.enroller(context, context.device_with_home().await?)?;
        let count = links.as_ref().map_or(users.len(), Vec::len);
        let bar = ProgressBar::new(count as u64);
        let failures = match links {
            Some(links) => enroller.links(links, || bar.inc(1)).await,
            None => enroller.users(users, || bar.inc(1)).await?,
        };
        conclude(context, &bar, "enrolled", count, failures)
    }
}

impl Run {
    async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = self.rules.as_deref().map(rules).transpose()?.unwrap_or_default();
        let (device, stop) = (context.device_with_home().await?, super::interrupted());
        let (fleet, reports) = Fleet::start(device.clone(), rules, proof(None));
        let enroller = self.source.enroller(context, device)?;
        let api =
            ControlApi::start(&fleet, enroller, self.listen, from_environment("ASSENT_FLEET_TOKEN")).await?;
        context.result(
            &api,
            format_args!(
                "The fleet is running. Its control API is at {}, with the token {}.",
                api.url,
                api.token.expose()
            ),
        )?;
        tokio::select! { result = print_reports(context, reports) => result, () = stop => Ok(()) }
    }
}

impl LoadRun {
    async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = self.rules.as_deref().map(rules).transpose()?.unwrap_or_else(|| Rules::all(true));
        let (client, template) = self.application.prepare(context, String::new(), "Load".into())?;
        let device = context.device().await?;
        let users: Vec<_> =
            device.accounts().await?.into_iter().filter_map(|account| account.user_id).collect();
        if users.is_empty() {
            return Err(Error::new(
                ErrorKind::UnknownAccount,
                "This home has no devices. Run `assent fleet enroll` first.",
            ));
        }
        let (_fleet, reports) = Fleet::start(device, rules, proof(None));
        let bar = ProgressBar::new(self.requests as u64);
        let load =
            Load { client, template, users, requests: self.requests, concurrency: self.concurrency.get() };
        let report = load.run(reports, || bar.inc(1)).await;
        bar.finish_and_clear();
        context.result(&report, &report)?;
        if let Some(path) = self.junit {
            let unwritable = |error| {
                Error::new(ErrorKind::BadFile, format!("Could not write {}: {error}.", path.display()))
            };
            std::fs::write(&path, report.junit()).map_err(unwritable)?;
        }
        match report.failures.is_empty() {
            true => Ok(()),
            false => {
                Err(Error::new(ErrorKind::LoadFailed, "Some requests failed. The report gives the causes."))
            }
        }
    }
}

pub(super) fn rules(path: &Path) -> Result<Rules, Error> {
    read(path, |file| Rules::parse(&input::text(file, input::TEXT_LIMIT)?))
}

/// One line for each request.
pub(super) async fn print_reports(
    context: &Context,
    mut reports: UnboundedReceiver<Handled>,
) -> Result<(), Error> {
    while let Some(handled) = reports.recv().await {
        let review = handled.request.review();
        let about =
            format!("{} \"{}\"", review.account.user, review.binding_message.as_deref().unwrap_or_default());
        match &handled.result {
            Ok(_) => {
                context.result(&handled.summary(), format_args!("{about}: {}", render::handled(&handled)))?
            }
            Err(error) => context.report(&error.clone().and(&format!("({about})"))),
        }
    }
    Ok(())
}

fn links(path: &Path, domain: Option<&str>) -> Result<Vec<(usize, Link)>, Error> {
    read(path, |file| assent_fleet::read_links(&input::text(file, input::TEXT_LIMIT)?, domain))
}

fn conclude(
    context: &Context,
    bar: &ProgressBar,
    done: &str,
    count: usize,
    failures: Vec<Error>,
) -> Result<(), Error> {
    bar.finish_and_clear();
    let (failed, succeeded) = (failures.len(), count - failures.len());
    context.result(
        &json!({done: succeeded, "failed": failed}),
        format_args!("Devices {done}: {succeeded}. Failed: {failed}."),
    )?;
    failures.iter().skip(1).take(9).for_each(|error| context.report(error));
    failures.into_iter().next().map_or(Ok(()), Err)
}
