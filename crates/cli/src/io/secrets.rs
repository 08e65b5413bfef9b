//! Secrets never come from the command line, which other users can see.

use std::io::IsTerminal;

use assent_device::{Error, ErrorKind, Proof, Secret};

pub(crate) const PIN: &str = "ASSENT_PIN";
pub(crate) const RELAY_TOKEN: &str = "ASSENT_RELAY_TOKEN";
pub(crate) const FILE_PASSWORD: &str = "ASSENT_FILE_PASSWORD";

/// From the environment or, if there is a terminal, from the person at it.
pub(crate) fn passphrase(variable: &str, prompt: &str) -> Result<Option<Secret>, Error> {
    match from_environment(variable) {
        None => typed(variable, prompt),
        found => Ok(found),
    }
}

/// From the person at the terminal, if there is one.
pub(crate) fn typed(variable: &str, prompt: &str) -> Result<Option<Secret>, Error> {
    if !std::io::stdin().is_terminal() {
        return Ok(None);
    }
    let typed = rpassword::prompt_password(prompt).map_err(|error| {
        let message = format!("Could not ask in the terminal: {error}. Set {variable}.");
        Error::new(ErrorKind::Locked, message)
    })?;
    Ok(Some(typed.into()))
}

/// A secret that is being chosen. One that is typed is asked for twice.
pub(crate) fn new_secret(variable: &str, what: &str) -> Result<Secret, Error> {
    let first = passphrase(variable, &format!("New {what}: "))?;
    let first = first.ok_or_else(|| {
        Error::new(
            ErrorKind::Usage,
            format!("No new {what} was given. Set {variable}."),
        )
    })?;
    let was_typed = from_environment(variable).is_none();
    if was_typed && passphrase(variable, "Once more: ")?.as_ref() != Some(&first) {
        let message = format!("The two {what}s differ, so nothing was changed. Try again.");
        return Err(Error::new(ErrorKind::Usage, message));
    }
    Ok(first)
}

pub(crate) fn from_environment(variable: &str) -> Option<Secret> {
    std::env::var(variable)
        .ok()
        .filter(|value| !value.is_empty())
        .map(Secret::from)
}

pub(crate) fn proof(code: Option<String>) -> Proof {
    let mut proof = Proof::default();
    (proof.code, proof.passphrase) = (code, from_environment("ASSENT_PASSPHRASE"));
    proof
}
