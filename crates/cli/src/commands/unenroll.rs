use assent_device::{Account, Error, ErrorKind};
use serde_json::json;

use crate::args::account::Which;
use crate::context::Context;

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
        let (device, Account { id, problem, .. }) = self.which.find(context).await?;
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
