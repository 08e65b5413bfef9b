use std::collections::BTreeMap;
use std::ffi::OsString;

use assent_device::Error;

use crate::asking::{AskFlags, check_approved, decide, entries};
use crate::child;
use crate::context::Context;
use crate::io::output::{json_line, note, print};
use crate::io::signals::interrupted;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  assent ask alice \"Deploy 4.2 to production?\" --details plan.json\n  \
                        assent ask alice,bob --need 2 -- terraform apply\n\n\
                        It exits with 0 only for a verified approval, 35 for a rejection, and 30 if nobody answers."
)]
pub(crate) struct Ask {
    /// Whom to ask, as alice or alice,bob
    names: String,
    /// The question
    #[arg(required_unless_present = "command", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    message: Option<String>,
    #[command(flatten)]
    flags: AskFlags,
    /// A command to show, and to run if it is approved. Its exit code is then this one's
    #[arg(last = true)]
    command: Vec<OsString>,
}

impl Ask {
    pub(super) async fn run(self, context: &Context) -> Result<i32, Error> {
        let command = (!self.command.is_empty()).then(|| entries::command(&self.command));
        let message = self.message.as_deref().unwrap_or("Run this command?");
        let question = self
            .flags
            .question(message, command.transpose()?.into_iter().collect())?;
        let home = context.device().await?.asker();
        let mut stop = std::pin::pin!(interrupted());

        let decision = decide(&home, &self.names, question, &mut stop).await?;
        if context.json {
            print(json_line(&decision)?)?;
        }
        check_approved(decision.answer, &decision.by)?;
        let approved = format!("Approved by {}.", decision.by.join(" and "));
        let Some((program, arguments)) = self.command.split_first() else {
            return context.text(approved).map(|()| 0);
        };
        note(approved);
        drop(home);
        child::run(context, program, arguments, &BTreeMap::new(), stop).await
    }
}
