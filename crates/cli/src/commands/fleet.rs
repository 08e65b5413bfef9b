use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use assent_device::{Device, Error, ErrorKind, Link, input};
use assent_fleet::{ControlApi, Enroller, Fleet, Handled, Load, Rules, Tally};
use indicatif::ProgressBar;
use serde_json::json;
use tokio::sync::mpsc::UnboundedReceiver;

use super::enroll::Key;
use super::request::Application;
use crate::context::{Context, from_environment, read};
use crate::output::note;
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
    listen: super::sandbox::Address,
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
                let tally = assent_fleet::clean(&context.device().await?, local, step).await?;
                conclude(context, &bar, "removed", tally, false)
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
        let can_skip = links.is_none();
        let enroll = async {
            match links {
                Some(links) => Ok(enroller.links(links, || bar.inc(1)).await),
                None => enroller.users(users, || bar.inc(1)).await,
            }
        };
        let tally = super::finish_despite_interrupt(enroll, || enroller.stop()).await?;
        let left = count - tally.done - tally.skipped - tally.failures.len();
        conclude(context, &bar, "enrolled", tally, can_skip)?;
        if left > 0 {
            return Err(Error::new(
                ErrorKind::Other,
                format!("Interrupted, with {left} devices still to enroll."),
            ));
        }
        Ok(())
    }
}

impl Run {
    async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = self.rules.as_deref().map(rules).transpose()?.unwrap_or_default();
        let (device, stop) = (context.device_with_home().await?, super::interrupted());
        let (fleet, reports) = Fleet::start(device.clone(), rules, proof(None));
        let enroller = self.source.enroller(context, device)?;
        let api =
            ControlApi::start(&fleet, enroller, self.listen.socket, from_environment("ASSENT_FLEET_TOKEN"))
                .await?;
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
        let domain = self.application.domain.clone();
        let (client, template) = self.application.prepare(context, String::new(), "Load".into())?;
        let device = context.device().await?;
        let accounts = device.accounts().await?;
        let devices: Vec<_> = assent_fleet::devices_at(&accounts, &domain)?.into_iter().cloned().collect();
        if devices.is_empty() {
            let message = format!(
                "This home has no devices of a fleet at {domain}, and a load run uses no other account. Run `assent fleet enroll` first."
            );
            return Err(Error::new(ErrorKind::UnknownAccount, message));
        }
        let bar = ProgressBar::new(self.requests as u64);
        let load =
            Load { client, template, devices, requests: self.requests, concurrency: self.concurrency.get() };
        let report = load.run(device, rules, proof(None), || bar.inc(1)).await;
        bar.finish_and_clear();
        if report.left_alone > 0 {
            note(format_args!(
                "Requests that were not this run's, and were left unanswered: {}.",
                report.left_alone
            ));
        }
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
    let rules = read(path, |file| Rules::parse(&input::text(file, input::TEXT_LIMIT)?))?;
    for warning in rules.warnings() {
        note(format_args!("warning: {}: {warning}.", path.display()));
    }
    Ok(rules)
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
        render::note_if_blocked(&handled);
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
    verb: &str,
    tally: Tally,
    can_skip: bool,
) -> Result<(), Error> {
    bar.finish_and_clear();
    let Tally { done, skipped, failures } = tally;
    let mut data = json!({verb: done, "failed": failures.len()});
    let mut text = format!("Devices {verb}: {done}. Failed: {}.", failures.len());
    if can_skip {
        data["skipped"] = skipped.into();
        text += &format!(" Already there: {skipped}.");
    }
    context.result(&data, text)?;
    failures.iter().skip(1).take(9).for_each(|error| context.report(error));
    failures.into_iter().next().map_or(Ok(()), Err)
}
