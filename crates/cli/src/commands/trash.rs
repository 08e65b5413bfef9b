use assent_device::{Device, Error, ErrorKind};
use serde_json::json;

use crate::context::Context;
use crate::io::output::note;
use crate::prompt::question::{agrees, has_a_person};
use crate::render::enrolled::full_name;
use crate::render::table::table;
use crate::render::time::local_time;

#[derive(clap::Args)]
#[command(after_help = "With no command, it lists them. Each is kept for 30 days.")]
pub(crate) struct Trash {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Bring an account back
    Restore {
        /// The id, issuer:user, or a label, user or issuer that only one account in the trash has
        account: String,
    },
    /// Destroy an account and its secret now
    Delete {
        /// The id, issuer:user, or a label, user or issuer that only one account in the trash has
        account: String,
    },
}

impl Trash {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let device = context.device().await?;
        match self.command {
            None => list(context, &device).await,
            Some(Command::Restore { account }) => {
                let account = device
                    .restore(&device.find_in_trash(&account).await?.id)
                    .await?;
                context.result(&account, format_args!("Restored {}.", full_name(&account)))
            }
            Some(Command::Delete { account }) => {
                let account = device.find_in_trash(&account).await?;
                let name = full_name(&account);
                if has_a_person() && !agrees(&format!("Delete {name} for good?")) {
                    return Err(Error::new(ErrorKind::Usage, "Nothing was deleted."));
                }
                device.delete_for_good(&account.id).await?;
                context.result(
                    &json!({"id": account.id}),
                    format_args!("Deleted {name} for good."),
                )
            }
        }
    }
}

async fn list(context: &Context, device: &Device) -> Result<(), Error> {
    let trash = device.trash().await?;
    if trash.is_empty() && !context.json {
        note("The trash is empty.");
        return Ok(());
    }
    let rows = trash.iter().map(|it| {
        [
            it.account.id.clone(),
            it.account.label.clone(),
            it.account.user.clone(),
            local_time(it.kept_until),
        ]
    });
    context.result(&trash, table(["ID", "LABEL", "USER", "KEPT UNTIL"], rows))
}
