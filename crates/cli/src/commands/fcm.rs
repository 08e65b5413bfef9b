use std::path::PathBuf;

use assent_device::Error;
use serde_json::json;

use crate::context::Context;
use crate::io::files::read_text;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Register with FCM; later enrollments use that token
    Setup {
        /// A google-services.json, a Firebase web config, or - for standard input
        file: PathBuf,
    },
}

impl Command {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let Self::Setup { file } = self;
        let config = read_text(&file)?;
        let setup = context
            .device_with_home()
            .await?
            .set_up_fcm(&config)
            .await?;
        let text = format_args!(
            "Registered with FCM in the project {}. Now run `assent enroll`.",
            setup.project_id
        );
        context.result(&json!({"project_id": setup.project_id}), text)?;
        match setup.not_updated.into_iter().next() {
            Some((account, error)) => Err(error.and(&format!(
                "So {account} lacks the new push token. `assent listen` keeps trying."
            ))),
            None => Ok(()),
        }
    }
}
