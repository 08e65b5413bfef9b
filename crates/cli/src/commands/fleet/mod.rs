mod enroll;
mod load;
mod run;
mod source;
mod tally;

use assent_device::Error;
use indicatif::ProgressBar;

use crate::commands::fleet::tally::conclude;
use crate::context::Context;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Enroll devices from a sandbox, or from a file of links or tickets
    Enroll(enroll::Enroll),
    /// Answer by rules, and serve the control API
    Run(run::Run),
    /// Send the devices many requests, and report throughput, latency and failures
    Load(Box<load::LoadRun>),
    /// Unenroll the fleet's devices
    Clean {
        /// Only destroy their keys, as when the sandbox is gone
        #[arg(long)]
        local: bool,
    },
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
