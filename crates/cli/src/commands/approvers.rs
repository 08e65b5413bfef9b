use assent_device::Error;
use assent_direct::jose::Jwk;
use futures_util::future::join_all;
use serde_json::json;

use crate::asking::{approver, not_paired, plain_name};
use crate::context::Context;
use crate::io::output::{json_line, note, print};
use crate::render::approver::{Listed, device_id};
use crate::render::table::table;

#[derive(clap::Args)]
pub(crate) struct Approvers {
    #[command(subcommand)]
    command: Option<Command>,
    /// Print their public keys as a JWK set, for `verify --jwks`
    #[arg(long)]
    jwks: bool,
}

#[derive(clap::Subcommand)]
enum Command {
    /// Stop trusting a device, or all of a person's, also for a request that is open
    Remove {
        /// A device's id, or a person's name
        #[arg(value_name = "ID|NAME")]
        which: String,
    },
}

impl Approvers {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let home = context.device().await?.asker();
        let (mut paired, key) = (home.paired().await?, home.key().await?);
        let Some(Command::Remove { which }) = self.command else {
            let asker = key.map(|it| Jwk::from(it.public_key()));
            let listed = asker
                .iter()
                .flat_map(|asker| paired.iter().map(|it| Listed::of(it, asker)));
            return list(context, listed.collect(), self.jwks);
        };
        paired.retain(|it| it.person == plain_name(&which) || device_id(&it.key) == which);
        let key = key
            .filter(|_| !paired.is_empty())
            .ok_or_else(|| not_paired(&which))?;
        for device in &paired {
            home.remove(device.key.clone()).await?;
        }
        let ids: Vec<_> = paired.iter().map(|it| device_id(&it.key)).collect();
        let done = format!("Removed {}.", ids.join(", "));
        context.done(&json!({"removed": ids}), &done, &done)?;
        let tell = |it| async { approver(it).tell_membership(&key, false).await };
        for error in join_all(paired.into_iter().map(tell))
            .await
            .into_iter()
            .filter_map(Result::err)
        {
            note(format_args!(
                "A device could not be told, but it can approve nothing. {error}"
            ));
        }
        Ok(())
    }
}

fn list(context: &Context, listed: Vec<Listed>, as_a_set: bool) -> Result<(), Error> {
    if as_a_set {
        let keys: Vec<_> = listed.iter().map(|it| &it.jwk).collect();
        return print(json_line(&json!({"keys": keys}))?);
    }
    let row =
        |it: &Listed| [&it.name, &it.device, &it.id, &it.check_code, &it.relay].map(String::clone);
    let text = match listed.is_empty() {
        true => "Nobody is paired. Start with `assent pair NAME --relay URL`.".into(),
        false => table(
            ["NAME", "DEVICE", "ID", "CHECK CODE", "RELAY"],
            listed.iter().map(row),
        ),
    };
    context.result(&listed, text)
}
