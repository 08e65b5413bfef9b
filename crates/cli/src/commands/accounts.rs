use assent_device::{Account, AccountChange, Device, Error, ErrorKind};
use clap::builder::BoolishValueParser;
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
#[command(group = clap::ArgGroup::new("change").required(true).multiple(true))]
pub(crate) struct Set {
    #[command(flatten)]
    which: Which,
    /// Approve only requests whose details the server has confirmed
    #[arg(long, group = "change", value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    require_confirmed_details: Option<bool>,
    /// Hide a short binding message, and demand that it be typed
    #[arg(long, group = "change", value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    typed_matching: Option<bool>,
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
    if let Some(offset) = device.check_clock(&account.id).await? {
        note(format_args!(
            "warning: a server last found this machine's clock {} seconds off, so the code may be refused. Let the system set its time.",
            offset.abs()
        ));
    }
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

impl Set {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (device, account) = self.which.find(context).await?;
        if account.host.is_none() {
            let message =
                format!("The account {} only makes one-time codes, and gets no requests.", account.id);
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let mut change = AccountChange::default();
        change.require_confirmed_details = self.require_confirmed_details;
        change.typed_matching = self.typed_matching;
        let account = device.change(&account.id, change).await?;
        let word = |is_on| if is_on { "on" } else { "off" };
        let (confirmed, typed) = (word(account.require_confirmed_details), word(account.typed_matching));
        context.result(
            &account,
            format_args!("{}: confirmed details only: {confirmed}. Typed matching: {typed}.", account.id),
        )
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
