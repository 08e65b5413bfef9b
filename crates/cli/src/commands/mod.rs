//! One file for each command. None imports another.

mod accounts;
mod adopt;
mod answer;
mod approvers;
mod ask;
mod associate;
mod channel;
mod code;
mod demo;
mod doctor;
mod enroll;
mod export;
mod fcm;
mod fleet;
mod history;
mod hook;
mod import;
mod listen;
mod lock;
mod pair;
mod reference;
mod rename;
mod request;
mod sandbox;
mod set;
mod settings;
mod trash;
mod unenroll;
mod verify;

use assent_device::Error;
use clap::{CommandFactory, Parser};

use crate::args::group::Group;
use crate::context::Context;
use crate::io::clipboard;

const AFTER_HELP: &str = "Start with `assent demo`. A home that has a passphrase takes it from ASSENT_PASSPHRASE.\n\
                          Results go to standard output. Each kind of failure has its own exit code.";

/// Approve sign-ins, payments and commands, make one-time codes, and test applications that ask
#[derive(Parser)]
#[command(name = "assent", version, max_term_width = 100, after_help = AFTER_HELP)]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
    #[command(flatten)]
    pub(crate) context: Context,
}

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Play a whole request against a built-in sandbox, and keep nothing
    Demo,
    /// Add an account from a service's link or QR code
    Enroll(Box<enroll::Enroll>),
    /// Take over an enrollment that a Guardian SDK made, with no new QR code
    Adopt(adopt::Adopt),
    /// Enroll for a test user through a tenant's MFA API, with no QR code
    Associate(Box<associate::Associate>),
    /// List the accounts
    Accounts(Group),
    /// Print the review of a push, and answer nothing
    Show(answer::Show),
    /// Print the review of a push, and approve it with no prompt
    Approve(answer::Approve),
    /// Print the review of a push, and reject it with no prompt
    Reject(answer::Reject),
    /// Wait for requests, and answer them
    Listen(listen::Listen),
    /// Print an account's one-time code, or list every code
    Code(code::Arguments),
    /// Add the codes in another authenticator's export, or in a backup
    Import(import::Arguments),
    /// Back up the codes to an encrypted file, or write them as links
    Export(export::Arguments),
    /// Show or change an account's label, and what it demands before it approves
    Set(set::Set),
    /// Show or change the settings
    Settings(settings::Arguments),
    /// Set the device's name on the server
    Rename(rename::Rename),
    /// Remove an account: tell its server and destroy its key, or move a code to the trash
    Unenroll(unenroll::Unenroll),
    /// List the codes that were removed, or bring one back
    Trash(trash::Trash),
    /// List past answers, newest first
    History(history::History),
    /// Show or change how the home is locked
    Lock(lock::Arguments),
    /// Receive a real tenant's pushes through Firebase Cloud Messaging
    #[command(subcommand)]
    Fcm(fcm::Command),
    /// Check the home, the clock, each server, pushes and notifications
    Doctor,
    /// Ask a user to approve, as an application does, and print the tokens
    Request(Box<request::Arguments>),
    /// Pair with a person's device, so that you can ask them with no identity server
    Pair(pair::Pair),
    /// Ask a paired person, and get their signature over what they saw
    Ask(ask::Ask),
    /// Check what `ask --json` printed, with no network
    Verify(verify::Verify),
    /// List the paired devices, or remove one
    Approvers(approvers::Approvers),
    /// Ask a paired person for a coding agent, or for PAM
    #[command(subcommand)]
    Hook(hook::Command),
    /// Ask paired people for an identity server
    #[command(subcommand)]
    Channel(channel::Command),
    /// Run many scripted devices, for testing
    #[command(subcommand)]
    Fleet(fleet::Command),
    /// Run a local tenant for testing, with a web console
    Sandbox(Box<sandbox::Arguments>),
    /// Print the names that a shell completes
    #[command(hide = true)]
    AccountNames,
    /// Hold a code on the clipboard, for `code --copy`
    #[command(hide = true)]
    HoldClipboard,
    /// Print the script that completes these commands in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
    /// Write the man pages into a folder
    #[command(hide = true)]
    ManPages { folder: std::path::PathBuf },
}

impl Command {
    pub(crate) fn serves(&self) -> bool {
        matches!(self, Self::Sandbox(_))
    }

    /// Gives the exit code, which is 0 unless it is another program's.
    pub(crate) async fn run(self, context: &Context) -> Result<i32, Error> {
        let done = match self {
            Self::Demo => demo::run(context).await,
            Self::Enroll(command) => command.run(context).await,
            Self::Adopt(command) => command.run(context).await,
            Self::Associate(command) => command.run(context).await,
            Self::Accounts(group) => accounts::run(context, group).await,
            Self::Show(command) => command.run(context).await,
            Self::Approve(command) => command.run(context).await,
            Self::Reject(command) => command.run(context).await,
            Self::Listen(command) => command.run(context).await,
            Self::Code(command) => command.run(context).await,
            Self::Import(command) => command.run(context).await,
            Self::Export(command) => command.run(context).await,
            Self::Set(command) => command.run(context).await,
            Self::Settings(command) => command.run(context).await,
            Self::Rename(command) => command.run(context).await,
            Self::Trash(command) => command.run(context).await,
            Self::AccountNames => reference::account_names(context).await,
            Self::HoldClipboard => clipboard::hold(),
            Self::Unenroll(command) => command.run(context).await,
            Self::History(command) => command.run(context).await,
            Self::Lock(command) => command.run(context).await,
            Self::Fcm(command) => command.run(context).await,
            Self::Doctor => doctor::run(context).await,
            Self::Request(command) => command.run(context).await,
            Self::Pair(command) => command.run(context).await,
            Self::Ask(command) => return command.run(context).await,
            Self::Verify(command) => command.run(context).await,
            Self::Approvers(command) => command.run(context).await,
            Self::Hook(command) => command.run(context).await,
            Self::Channel(command) => command.run(context).await,
            Self::Fleet(command) => command.run(context).await,
            Self::Sandbox(command) => return command.run(context).await,
            Self::Completions { shell } => reference::completions(shell, Arguments::command()),
            Self::ManPages { folder } => reference::man_pages(&folder, Arguments::command()),
        };
        done.map(|()| 0)
    }
}
