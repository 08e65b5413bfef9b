//! The person who is logging in may control the environment of `pam_exec`'s program. A variable could name
//! another home, CA, proxy or token's module, so the program starts itself again with only PAM's own.

use std::collections::BTreeMap;
use std::ffi::OsString;

use assent_device::{Error, ErrorKind, Json};

use crate::asking::entries::{entry, host};
use crate::asking::{AskFlags, check_approved, decide};
use crate::context::Context;
use crate::io::signals::interrupted;

/// Each variable that `pam_exec` sets, and the name under which it is shown.
const SHOWN: [(&str, &str); 6] = [
    ("PAM_SERVICE", "service"),
    ("PAM_USER", "user"),
    ("PAM_RUSER", "requesting_user"),
    ("PAM_RHOST", "remote_host"),
    ("PAM_TTY", "terminal"),
    ("PAM_TYPE", "step"),
];

pub(super) async fn run(context: &Context, names: &str, flags: &AskFlags) -> Result<(), Error> {
    // Of two with one name the last counts, which is PAM's.
    let mut variables: BTreeMap<OsString, OsString> = std::env::vars_os().collect();
    // macOS sets this in every process as it starts, so starting again would never be rid of it.
    variables.remove(&OsString::from("__CF_USER_TEXT_ENCODING"));
    let count = variables.len();
    variables.retain(|name, _| SHOWN.iter().any(|(known, _)| name == known));
    if variables.len() < count {
        return Err(start_again(variables));
    }
    if !context.named_home().is_some_and(|home| home.is_absolute()) {
        let message = "Give --home with a whole path, to a folder that only root can write.";
        return Err(Error::new(ErrorKind::Usage, message));
    }
    let value = |name: &str| {
        let value = variables
            .get(&OsString::from(name))
            .filter(|it| !it.is_empty())?;
        Some(Json::String(value.to_string_lossy().into()))
    };
    if value("PAM_SERVICE").and(value("PAM_USER")).is_none() {
        let message = "PAM named no service or no user. Run this from pam_exec.";
        return Err(Error::new(ErrorKind::Usage, message));
    }
    let members = SHOWN.map(|(variable, name)| (name, value(variable)));
    let login = entry("login", members.into_iter().chain([("host", host())]));
    let question = flags.question("Allow this login?", vec![login])?;
    let home = context.locked_device()?.asker();
    let decision = decide(&home, names, question, interrupted()).await?;
    check_approved(decision.answer, &decision.by)
}

/// It returns only if that fails.
#[cfg(unix)]
fn start_again(variables: BTreeMap<OsString, OsString>) -> Error {
    use std::os::unix::process::CommandExt;
    let error = match std::env::current_exe() {
        Ok(program) => std::process::Command::new(program)
            .args(std::env::args_os().skip(1))
            .env_clear()
            .envs(variables)
            .current_dir("/")
            .exec(),
        Err(error) => error,
    };
    Error::new(
        ErrorKind::Other,
        format!("Could not start with a clean environment: {error}."),
    )
}

#[cfg(not(unix))]
fn start_again(_: BTreeMap<OsString, OsString>) -> Error {
    Error::new(ErrorKind::Unsupported, "This system has no PAM.")
}
