use std::path::PathBuf;

use assent_device::Error;
use assent_fleet::{ControlApi, Fleet};

use crate::args::address::{Address, address};
use crate::commands::fleet::source::Source;
use crate::context::Context;
use crate::io::files::read_rules;
use crate::io::secrets::{from_environment, proof};
use crate::io::signals::interrupted;
use crate::render::outcome::print_reports;

#[derive(clap::Args)]
#[command(
    after_help = "The control API's token is ASSENT_FLEET_TOKEN, or one that is made and printed."
)]
pub(crate) struct Run {
    #[command(flatten)]
    source: Source,
    /// A TOML file of rules; a request that matches none waits for the control API
    #[arg(long, value_name = "FILE")]
    rules: Option<PathBuf>,
    /// Where the control API listens, on loopback
    #[arg(long, value_name = "ADDRESS", default_value = "127.0.0.1:0", value_parser = address)]
    listen: Address,
}

impl Run {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let rules = self
            .rules
            .as_deref()
            .map(read_rules)
            .transpose()?
            .unwrap_or_default();
        let (device, stop) = (context.device_with_home().await?, interrupted());
        let (fleet, reports) = Fleet::start(device.clone(), rules, proof(None));
        let enroller = self.source.enroller(context, device)?;
        let api = ControlApi::start(
            &fleet,
            enroller,
            self.listen.socket,
            from_environment("ASSENT_FLEET_TOKEN"),
        )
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
