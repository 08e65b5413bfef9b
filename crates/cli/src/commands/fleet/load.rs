use std::num::NonZeroUsize;
use std::path::PathBuf;

use assent_device::{Error, ErrorKind};
use assent_fleet::{Load, Rules};
use indicatif::ProgressBar;

use crate::args::application::Application;
use crate::context::Context;
use crate::io::files::read_rules;
use crate::io::output::note;
use crate::io::secrets::proof;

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

impl LoadRun {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = self
            .rules
            .as_deref()
            .map(read_rules)
            .transpose()?
            .unwrap_or_else(|| Rules::all(true));
        let domain = self.application.client.domain.clone();
        let (client, template) = self
            .application
            .prepare(context, String::new(), "Load".into())?;
        let device = context.device().await?;
        let accounts = device.accounts().await?;
        let devices: Vec<_> = assent_fleet::devices_at(&accounts, &domain)?
            .into_iter()
            .cloned()
            .collect();
        if devices.is_empty() {
            let message = format!(
                "This home has no devices of a fleet at {domain}, and a load run uses no other account. Run `assent fleet enroll` first."
            );
            return Err(Error::new(ErrorKind::UnknownAccount, message));
        }
        let bar = ProgressBar::new(self.requests as u64);
        let load = Load {
            client,
            template,
            devices,
            requests: self.requests,
            concurrency: self.concurrency.get(),
        };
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
                Error::new(
                    ErrorKind::BadFile,
                    format!("Could not write {}: {error}.", path.display()),
                )
            };
            let written = report
                .junit()
                .map_err(std::io::Error::other)
                .and_then(|xml| std::fs::write(&path, xml));
            written.map_err(unwritable)?;
        }
        match report.failures.is_empty() {
            true => Ok(()),
            false => Err(Error::new(
                ErrorKind::LoadFailed,
                "Some requests failed. The report gives the causes.",
            )),
        }
    }
}
