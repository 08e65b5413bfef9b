//! Runs another program to its end.

#[cfg(target_os = "linux")]
mod orphans;
#[cfg(unix)]
mod unix;

use std::collections::BTreeMap;
use std::ffi::{OsStr, OsString};
use std::io;
use std::process::Command;

use assent_device::{Error, ErrorKind};
use futures_util::FutureExt;

use crate::context::Context;

/// Gives its exit code, or what a shell would: 126 or 127 if it can't be started, and 128 plus the
/// signal that ended it. `stop` has been listening for Ctrl-C since before the program could be started.
pub(crate) async fn run(
    context: &Context,
    program: &OsStr,
    arguments: &[OsString],
    variables: &BTreeMap<&str, String>,
    stop: impl Future<Output = ()>,
) -> Result<i32, Error> {
    const INTERRUPTED: i32 = 130;
    let mut command = Command::new(program);
    command.args(arguments).envs(variables);
    let cant_supervise = |error| {
        Error::new(
            ErrorKind::Other,
            format!("Could not watch the command: {error}."),
        )
    };
    let supervisor = Supervisor::new().map_err(cant_supervise)?;
    if stop.now_or_never().is_some() {
        return Ok(INTERRUPTED);
    }
    match command.spawn() {
        Ok(child) => supervisor.wait(child).await.map_err(cant_supervise),
        Err(error) => {
            let message = format!(
                "Could not run {}: {error}. Check its name, and PATH.",
                program.display()
            );
            context.report(&Error::new(ErrorKind::Usage, message));
            Ok(if error.kind() == io::ErrorKind::NotFound {
                127
            } else {
                126
            })
        }
    }
}

#[cfg(unix)]
use unix::Supervisor;

/// Windows sends Ctrl-C to every program on the console, so there is nothing to pass on.
#[cfg(windows)]
struct Supervisor(tokio::signal::windows::CtrlC);

#[cfg(windows)]
impl Supervisor {
    fn new() -> io::Result<Self> {
        tokio::signal::windows::ctrl_c().map(Self)
    }

    async fn wait(self, mut child: std::process::Child) -> io::Result<i32> {
        let Self(_caught_meanwhile) = self;
        let status = tokio::task::spawn_blocking(move || child.wait()).await??;
        Ok(status.code().unwrap_or(1))
    }
}
