use assent_device::{Account, Channel, Error, ErrorKind};
use serde_json::json;

use crate::args::account::Which;
use crate::context::Context;
use crate::io::output::note;
use crate::prompt::pin;
use crate::prompt::question::{agrees, has_a_person};
use crate::render::enrolled::full_name;

#[derive(clap::Args)]
pub(crate) struct Unenroll {
    #[command(flatten)]
    which: Which,
    /// Destroy the key without telling the server, which goes on listing the device
    #[arg(long)]
    local: bool,
    /// Don't ask first in a terminal
    #[arg(long)]
    yes: bool,
}

impl Unenroll {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (device, account) = self.which.find(context).await?;
        let (name, goes_to_trash) = (
            full_name(&account),
            account.channel.is_none() && account.problem.is_none(),
        );
        let question = match goes_to_trash {
            true => format!("Move {name} to the trash?"),
            false => format!("Remove {name}? That can't be undone."),
        };
        if !self.yes && has_a_person() && !agrees(&question) {
            return Err(Error::new(ErrorKind::Usage, "Nothing was removed."));
        }
        let Account {
            id,
            problem,
            channel,
            user_id,
            ..
        } = account;
        pin::get_for(&device, &id).await?;
        if self.local {
            device.remove_locally(&id).await?;
        } else if let Err(error) = device.unenroll(&id).await {
            let is_out_of_reach = problem.is_some() || needs_what_may_be_gone(&error);
            return Err(if is_out_of_reach {
                offer_local_removal(error, &id)
            } else {
                error
            });
        }
        if channel == Some(Channel::Poll) {
            note(format_args!(
                "The server can't be told from here. Ask its administrator to delete the token {}.",
                user_id.unwrap_or_default()
            ));
            return context.result(
                &json!({"id": id, "local": true}),
                format_args!("Removed {id} from this device."),
            );
        }
        if channel == Some(Channel::Relay) {
            let text = format!(
                "Removed {id} from this device. Remove it at the asker too, with `assent approvers remove`."
            );
            return context.result(&json!({"id": id, "local": true}), text);
        }
        let text = if goes_to_trash {
            format!(
                "Moved {name} to the trash. For 30 days, `assent trash restore {id}` brings it back."
            )
        } else if self.local {
            format!("Removed {id} from this device. Remove it at the service too.")
        } else {
            format!("Unenrolled {id}, and destroyed its key.")
        };
        context.result(&json!({"id": id, "local": self.local}), text)
    }
}

/// The server, or the store that has the key.
fn needs_what_may_be_gone(error: &Error) -> bool {
    use ErrorKind::{
        BadReply, KeyGone, KeyStoreUnavailable, PinBlocked, Redirected, Refused, ServerBusy,
        TimedOut, Tls, Unreachable,
    };
    let kind = error.kind();
    matches!(
        kind,
        Unreachable | TimedOut | Tls | Redirected | ServerBusy | Refused | BadReply
    ) || matches!(kind, KeyStoreUnavailable | KeyGone | PinBlocked)
}

fn offer_local_removal(error: Error, id: &str) -> Error {
    error.and(&format!(
        "The account was kept. To remove it locally all the same, run `assent unenroll --local {id}`."
    ))
}
