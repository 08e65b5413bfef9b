//! Secrets never come from the command line, which other users can see.

use std::io::IsTerminal;

use assent_device::{Error, ErrorKind, Proof, Secret};

/// From the environment or, if there is a terminal, from the person at it.
pub(crate) fn passphrase(variable: &str, prompt: &str) -> Result<Option<Secret>, Error> {
    match from_environment(variable) {
        None if std::io::stdin().is_terminal() => rpassword::prompt_password(prompt)
            .map(|typed| Some(typed.into()))
            .map_err(|error| {
                Error::new(
                    ErrorKind::Locked,
                    format!("Could not ask for the passphrase: {error}. Set {variable}."),
                )
            }),
        found => Ok(found),
    }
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
