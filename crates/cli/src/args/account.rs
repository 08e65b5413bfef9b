use assent_device::{Account, Device, Error};

use crate::context::Context;

#[derive(clap::Args)]
pub(crate) struct Which {
    /// The id, issuer:user, or a label, user or issuer that only one account has
    account: String,
}

impl Which {
    pub(crate) async fn find(&self, context: &Context) -> Result<(Device, Account), Error> {
        let device = context.device().await?;
        let account = device.find(&self.account).await?;
        Ok((device, account))
    }
}
