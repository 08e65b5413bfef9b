use assent_device::{Account, Channel, Error, ErrorKind};
use serde_json::json;

use crate::args::account::Which;
use crate::context::Context;
use crate::io::output::note;

#[derive(clap::Args)]
pub(crate) struct Unenroll {
    #[command(flatten)]
    which: Which,
    /// Destroy the key without telling the server, which goes on listing the device
    #[arg(long)]
    local: bool,
}

impl Unenroll {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (
            device,
            Account {
                id,
                problem,
                channel,
                user_id,
                ..
            },
        ) = self.which.find(context).await?;
        if channel == Some(Channel::Poll) {
            device.remove_locally(&id).await?;
            note(format_args!(
                "The server can't be told from here. Ask its administrator to delete the token {}.",
                user_id.unwrap_or_default()
            ));
            return context.result(
                &json!({"id": id, "local": true}),
                format_args!("Removed {id} from this device."),
            );
        }
        let text = if self.local {
            device.remove_locally(&id).await?;
            format!("Removed {id} from this device. Remove it at the service too.")
        } else {
            device.unenroll(&id).await.map_err(|error| {
                if problem.is_some() || is_the_servers(&error) {
                    offer_local_removal(error, &id)
                } else {
                    error
                }
            })?;
            format!("Unenrolled {id}, and destroyed its key.")
        };
        context.result(&json!({"id": id, "local": self.local}), text)
    }
}

fn is_the_servers(error: &Error) -> bool {
    use ErrorKind::{BadReply, Redirected, Refused, ServerBusy, TimedOut, Tls, Unreachable};
    matches!(
        error.kind(),
        Unreachable | TimedOut | Tls | Redirected | ServerBusy | Refused | BadReply
    )
}

fn offer_local_removal(error: Error, id: &str) -> Error {
    error.and(&format!(
        "The account was kept. To remove it locally all the same, run `assent unenroll --local {id}`."
    ))
}
