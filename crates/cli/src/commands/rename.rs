use assent_device::{Error, ErrorKind};

use crate::args::account::Which;
use crate::context::Context;
use crate::prompt::pin;

#[derive(clap::Args)]
pub(crate) struct Rename {
    #[command(flatten)]
    which: Which,
    /// The new name
    name: String,
}

impl Rename {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (device, account) = self.which.find(context).await?;
        if account.channel.is_none() && account.problem.is_none() {
            let message = format!(
                "The account {0} only makes one-time codes, so no server has a name for this device. To change \
                 what Assent calls it, run `assent set {0} --label NAME`.",
                account.id
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        pin::get_for(&device, &account.id).await?;
        let account = device.rename(&account.id, &self.name).await?;
        context.result(
            &account,
            format_args!(
                "{} is now named {}.",
                account.id,
                account.name.as_deref().unwrap_or_default()
            ),
        )
    }
}
