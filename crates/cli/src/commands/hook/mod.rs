mod agent;
mod pam;

use assent_device::Error;

use self::agent::Agent;
use crate::asking::AskFlags;
use crate::context::Context;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Answer Claude Code's PreToolUse or PermissionRequest event
    ClaudeCode(Arguments),
    /// Answer Codex's PreToolUse or PermissionRequest event
    Codex(Arguments),
    /// Answer Gemini CLI's BeforeTool event, by default within 50 seconds
    Gemini(Arguments),
    /// Ask for pam_exec. It needs --home, and reads no setting from the environment
    Pam(Arguments),
}

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// Whom to ask, as alice or alice,bob
    names: String,
    #[command(flatten)]
    flags: AskFlags,
}

impl Command {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        match self {
            Self::ClaudeCode(it) => Agent::ClaudeCode.answer(context, &it.names, it.flags).await,
            Self::Codex(it) => Agent::Codex.answer(context, &it.names, it.flags).await,
            Self::Gemini(it) => Agent::Gemini.answer(context, &it.names, it.flags).await,
            Self::Pam(it) => pam::run(context, &it.names, &it.flags).await,
        }
    }
}
