use assent_device::{Account, Device, Error, ErrorKind};
use serde_json::json;

use crate::context::Context;
use crate::output::note;
use crate::render::table;

#[derive(clap::Args)]
pub(crate) struct Which {
    /// The dev_… id, or a label, user or issuer that only one account has
    account: String,
}

#[derive(clap::Args)]
pub(crate) struct Rename {
    #[command(flatten)]
    which: Which,
    /// The new name
    name: String,
}

#[derive(clap::Args)]
pub(crate) struct Unenroll {
    #[command(flatten)]
    which: Which,
    /// Destroy the key without telling the server, which goes on listing the device
    #[arg(long)]
    local: bool,
}

pub(super) async fn list(context: &Context) -> Result<(), Error> {
    let accounts = context.device().await?.accounts().await?;
    if accounts.is_empty() && !context.json {
        note("There are no accounts yet. Add one with `assent enroll`.");
        return Ok(());
    }
    let or_dash = |text: &Option<String>| text.clone().unwrap_or_else(|| "-".into());
    let rows = accounts
        .iter()
        .map(|it| [it.id.clone(), it.label.clone(), it.user.clone(), or_dash(&it.host), or_dash(&it.name)]);
    context.result(&accounts, table(["ID", "LABEL", "USER", "HOST", "DEVICE NAME"], rows))
}

pub(super) async fn code(context: &Context, which: Which) -> Result<(), Error> {
    let (device, account) = which.find(context).await?;
    let code = device.code(&account.id).await?;
    context.result(&code, &code.code)
}

impl Which {
    async fn find(&self, context: &Context) -> Result<(Device, Account), Error> {
        let device = context.device().await?;
        let account = device.find(&self.account).await?;
        Ok((device, account))
    }
}

impl Rename {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (device, account) = self.which.find(context).await?;
        let account = device.rename(&account.id, &self.name).await?;
        context.result(
            &account,
            format_args!("{} is now named {}.", account.id, account.name.as_deref().unwrap_or_default()),
        )
    }
}

impl Unenroll {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (device, Account { id, .. }) = self.which.find(context).await?;
        let text = if self.local {
            device.remove_locally(&id).await?;
            format!("Removed {id} from this device. Remove it at the service too.")
        } else {
            device.unenroll(&id).await.map_err(|error| offer_local_removal(error, &id))?;
            format!("Unenrolled {id}, and destroyed its key.")
        };
        context.result(&json!({"id": id, "local": self.local}), text)
    }
}

fn offer_local_removal(error: Error, id: &str) -> Error {
    use ErrorKind::{BadReply, Redirected, Refused, ServerBusy, TimedOut, Tls, Unreachable};
    match error.kind() {
        Unreachable | TimedOut | Tls | Redirected | ServerBusy | Refused | BadReply => error.and(&format!(
            "The account was kept. To remove it locally all the same, run `assent unenroll --local {id}`."
        )),
        _ => error,
    }
}
