use assent_device::{Device, Error};
use assent_fleet::Enroller;

use crate::args::key::Key;
use crate::context::Context;
use crate::io::secrets::from_environment;

#[derive(clap::Args)]
pub(super) struct Source {
    /// A sandbox that invites users; off loopback, set ASSENT_SANDBOX_TOKEN
    #[arg(long, value_name = "URL")]
    sandbox: Option<String>,
    /// The kind of key; es256 is much quicker to make
    #[arg(long, value_enum, ignore_case = true, default_value = "rs256")]
    key: Key,
}

impl Source {
    pub(super) fn enroller(self, context: &Context, device: Device) -> Result<Enroller, Error> {
        let sandbox = self
            .sandbox
            .map(|url| (url, from_environment("ASSENT_SANDBOX_TOKEN")));
        Ok(Enroller::new(
            device,
            context.trust()?,
            self.key.into(),
            sandbox,
        ))
    }
}
