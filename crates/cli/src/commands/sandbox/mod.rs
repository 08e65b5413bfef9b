mod environment;
mod settings;
mod welcome;

use std::ffi::OsString;

use assent_device::{Error, Request, Trust};
use assent_fleet::{Handled, HandledMail, Observer, Simulation, check_health, deliver_callbacks};
use assent_practice::sandbox_failure;
use assent_sandbox::{Channel, Ready, Sandbox};
use serde::Serialize;
use serde_json::json;
use tokio::sync::mpsc;

use crate::child;
use crate::commands::sandbox::environment::Environment;
use crate::commands::sandbox::settings::Settings;
use crate::commands::sandbox::welcome::welcome;
use crate::context::Context;
use crate::io::files::read_text;
use crate::io::output::{json_line, print};
use crate::io::signals::{input_closed, interrupted};
use crate::render::outcome::{print_mail, print_report};
use crate::render::review::review_text;

#[derive(clap::Args)]
#[command(
    args_conflicts_with_subcommands = true,
    subcommand_value_name = "SUBCOMMAND",
    after_help = "If --listen or --url is off loopback, the control routes demand a control token: ASSENT_SANDBOX_TOKEN, or one that is made and printed."
)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    check: Option<Check>,
    #[command(flatten)]
    settings: Settings,
    /// For a test fixture: serve HTTPS, print one line of JSON that has `env`, and stop when standard input closes
    #[arg(long, conflicts_with = "command")]
    attached: bool,
    /// Serve HTTPS while this runs, give it AUTH0_DOMAIN, the client and the CA, and exit as it does
    #[arg(last = true, value_name = "COMMAND")]
    command: Vec<OsString>,
}

#[derive(clap::Subcommand)]
enum Check {
    /// Succeed if a running sandbox can issue tokens
    Health {
        /// Its URL
        #[arg(env = "ASSENT_SANDBOX_URL", hide_env_values = true)]
        url: String,
    },
}

#[derive(Serialize)]
struct Attached<'a> {
    #[serde(flatten)]
    ready: &'a Ready,
    env: &'a Environment,
}

/// Prints what the simulated users do. While another program has the output, only their failures.
struct Printer<'a> {
    context: &'a Context,
    is_quiet: bool,
}

impl Arguments {
    /// Gives the exit code.
    pub(super) async fn run(self, context: &Context) -> Result<i32, Error> {
        if let Some(Check::Health { url }) = &self.check {
            check_health(url, context.trust()?).await?;
            return context
                .result(&json!({"status": "ok"}), "The sandbox is healthy.")
                .map(|()| 0);
        }
        let settings = &self.settings;
        let (mut options, rules) = (settings.options()?, settings.rules()?);
        let is_for_a_program = self.attached || !self.command.is_empty();
        options.tls |= is_for_a_program;
        let (simulator, calls) = mpsc::unbounded_channel();
        options.simulator = settings.simulate.then_some(simulator);
        let (sender, callbacks) = mpsc::unbounded_channel();
        options.channel = settings.callback().map(|url| Channel {
            callback_url: url.to_string(),
            callbacks: sender,
        });

        let stop = interrupted();
        let sandbox = Sandbox::start(options).await.map_err(sandbox_failure)?;
        let (mut simulation, mut reports) = (None, None);
        if settings.simulate {
            let trust = trusting(context, sandbox.ready())?;
            let started =
                Simulation::start(&sandbox, settings.state.as_deref(), trust, rules).await?;
            (simulation, reports) = Some(started).unzip();
        }
        let printer = Printer {
            context,
            is_quiet: is_for_a_program,
        };
        let simulating = async {
            if let (Some(simulation), Some(reports)) = (&simulation, reports) {
                simulation.serve(calls, reports, &printer).await?;
            }
            std::future::pending().await
        };
        let calling_back = async {
            if let Some(url) = settings.callback() {
                deliver_callbacks(url, context.trust()?, callbacks).await;
            }
            std::future::pending().await
        };
        tokio::select! {
            failure = simulating => failure,
            failure = calling_back => failure,
            code = self.stay(context, sandbox.ready(), simulation.as_ref(), stop) => code,
        }
    }

    /// Hands the running sandbox to whoever wanted it, and ends when they are done.
    async fn stay(
        &self,
        context: &Context,
        ready: &Ready,
        simulation: Option<&Simulation<'_>>,
        stop: impl Future<Output = ()>,
    ) -> Result<i32, Error> {
        if let Some((program, arguments)) = self.command.split_first() {
            let fleet = match simulation {
                Some(simulation) => Some(simulation.control_api().await?),
                None => None,
            };
            let environment = Environment::new(context, ready, fleet.as_ref())?;
            return child::run(context, program, arguments, &environment.variables, stop).await;
        }
        if self.attached {
            let env = &Environment::new(context, ready, None)?;
            print(json_line(&Attached { ready, env })?)?;
            tokio::select! { () = stop => {}, () = input_closed() => {} }
        } else {
            context.result(ready, welcome(ready, self.settings.callback()))?;
            stop.await;
        }
        Ok(0)
    }
}

impl Observer for Printer<'_> {
    fn text(&self, request: &Request) -> String {
        review_text(request.review(), None)
    }

    fn pushed(&self, handled: &Handled) -> Result<(), Error> {
        if self.is_quiet && handled.result.is_ok() {
            return Ok(());
        }
        print_report(self.context, handled)
    }

    fn mailed(&self, handled: &HandledMail) {
        if !self.is_quiet || handled.result.is_err() {
            print_mail(self.context, handled);
        }
    }

    fn failed(&self, error: &Error) {
        self.context.report(error);
    }
}

fn trusting(context: &Context, ready: &Ready) -> Result<Trust, Error> {
    match &ready.ca_file {
        Some(file) => Ok(context.trust()?.with_ca(&read_text(file)?)?),
        None => context.trust(),
    }
}
