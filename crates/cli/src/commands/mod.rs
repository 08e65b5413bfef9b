mod accounts;
mod answer;
mod demo;
mod doctor;
mod enroll;
mod fcm;
mod fleet;
mod history;
mod listen;
mod lock;
mod reference;
mod request;
mod sandbox;

use assent_device::Error;

use crate::context::Context;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Run the whole flow against a built-in sandbox; nothing is kept
    Demo,
    /// Enroll this device with an account
    Enroll(enroll::Enroll),
    /// List the accounts
    Accounts,
    /// Print the review of a push, and answer nothing
    Show(answer::Show),
    /// Print the review of a push, and approve it with no prompt
    Approve(answer::Approve),
    /// Print the review of a push, and reject it with no prompt
    Reject(answer::Reject),
    /// Receive pushes, and answer them
    Listen(listen::Listen),
    /// Print an account's one-time code
    Code(accounts::Which),
    /// Change what an account demands before it approves
    Set(accounts::Set),
    /// Set the device's name on the server
    Rename(accounts::Rename),
    /// Remove the device from the server, and destroy its key
    Unenroll(accounts::Unenroll),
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
    /// Run many scripted devices, for testing
    #[command(subcommand)]
    Fleet(fleet::Command),
    /// Run a local tenant for testing, with a web console
    Sandbox(sandbox::Arguments),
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

    pub(crate) async fn run(self, context: &Context) -> Result<(), Error> {
        match self {
            Self::Demo => demo::run(context).await,
            Self::Enroll(command) => command.run(context).await,
            Self::Accounts => accounts::list(context).await,
            Self::Show(command) => command.run(context).await,
            Self::Approve(command) => command.run(context).await,
            Self::Reject(command) => command.run(context).await,
            Self::Listen(command) => command.run(context).await,
            Self::Code(account) => accounts::code(context, account).await,
            Self::Set(command) => command.run(context).await,
            Self::Rename(command) => command.run(context).await,
            Self::Unenroll(command) => command.run(context).await,
            Self::History(command) => command.run(context).await,
            Self::Lock(command) => command.run(context).await,
            Self::Fcm(command) => command.run(context).await,
            Self::Doctor => doctor::run(context).await,
            Self::Request(command) => command.run(context).await,
            Self::Fleet(command) => command.run(context).await,
            Self::Sandbox(command) => command.run(context).await,
            Self::Completions { shell } => reference::completions(shell),
            Self::ManPages { folder } => reference::man_pages(&folder),
        }
    }
}

/// Runs work that would lose a key if it were cut short. At Ctrl-C it only calls `wind_down`.
async fn finish_despite_interrupt<T>(work: impl Future<Output = T>, wind_down: impl FnOnce()) -> T {
    let (stop, mut work) = (interrupted(), std::pin::pin!(work));
    tokio::select! {
        result = &mut work => return result,
        () = stop => {}
    }
    crate::output::note("Finishing what is under way first, so that no key is lost.");
    wind_down();
    work.await
}

/// Catches Ctrl-C and a request to terminate from now on, and ends at the first, so that the caller
/// can clean up.
fn interrupted() -> impl Future<Output = ()> {
    #[cfg(unix)]
    let signals = {
        use tokio::signal::unix::{SignalKind, signal};
        signal(SignalKind::interrupt()).and_then(|first| Ok((first, signal(SignalKind::terminate())?)))
    };
    #[cfg(windows)]
    let signals =
        tokio::signal::windows::ctrl_c().and_then(|first| Ok((first, tokio::signal::windows::ctrl_close()?)));
    async move {
        let Ok((mut first, mut second)) = signals else { return std::future::pending().await };
        tokio::select! { _ = first.recv() => {}, _ = second.recv() => {} }
    }
}
