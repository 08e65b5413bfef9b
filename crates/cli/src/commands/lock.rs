use assent_device::{Error, Lock, LockKind};
use serde_json::json;

use crate::context::Context;
use crate::io::secrets::new_secret;

const NEW: &str = "ASSENT_NEW_PASSPHRASE";

#[derive(clap::Args)]
#[command(
    after_help = "A new passphrase comes from ASSENT_NEW_PASSPHRASE, or is asked for in the terminal."
)]
pub(crate) struct Arguments {
    /// Where to keep the key that seals the home; with none, say where it is
    #[arg(value_enum)]
    kind: Option<Kind>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    /// In the system keyring
    Keyring,
    /// Behind a passphrase
    Passphrase,
    /// In a file in the home, which only you can read
    File,
}

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let kind = match self.kind {
            None => context.locked_device()?.status().await?.lock,
            Some(kind) => {
                let (device, current) = context.device_and_passphrase().await?;
                let lock = match kind {
                    Kind::Keyring => Lock::Keyring,
                    Kind::Passphrase => Lock::Passphrase(new_secret(NEW, "passphrase")?),
                    Kind::File => Lock::File,
                };
                Some(device.change_lock(lock, current).await?)
            }
        };
        let text = match kind {
            None => "There is no home yet.",
            Some(LockKind::Passphrase) => "The home's key is behind a passphrase.",
            Some(LockKind::File) => {
                "The home's key is in a file there. Anyone who can read your files can use the accounts."
            }
            Some(_) => "The home's key is in the system keyring.",
        };
        context.result(&json!({"lock": kind}), text)
    }
}
