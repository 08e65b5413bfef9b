//! The entries that Assent itself writes into a request's details.

use std::ffi::{OsStr, OsString};

use assent_device::{Error, ErrorKind, Json};

use crate::asking::quoting::quoted;

/// It has the arguments twice: as a shell would need them, which shows where each ends, and as they are.
pub(crate) fn command(words: &[OsString]) -> Result<Json, Error> {
    let words = words
        .iter()
        .map(|word| exact(word))
        .collect::<Result<Vec<_>, _>>()?;
    let line = words
        .iter()
        .map(|word| quoted(word))
        .collect::<Vec<_>>()
        .join(" ");
    let folder = std::env::current_dir().map_err(|error| {
        Error::new(
            ErrorKind::BadFile,
            format!("The current folder can't be named: {error}. Change to another."),
        )
    })?;
    Ok(entry(
        "command",
        [
            ("command", text(&line)),
            (
                "arguments",
                Some(Json::Array(
                    words
                        .into_iter()
                        .map(|it| Json::String(it.into()))
                        .collect(),
                )),
            ),
            ("folder", text(exact(folder.as_os_str())?)),
            ("user", user()),
            ("host", host()),
        ],
    ))
}

/// An entry of this type, with each of these members that has a value.
pub(crate) fn entry<'a>(
    kind: &str,
    members: impl IntoIterator<Item = (&'a str, Option<Json>)>,
) -> Json {
    let members = [("type", text(kind))].into_iter().chain(members);
    Json::Object(
        members
            .filter_map(|(name, value)| Some((name.into(), value?)))
            .collect(),
    )
}

pub(crate) fn text(text: &str) -> Option<Json> {
    Some(Json::String(text.into()))
}

/// From the system, and not from a variable that the caller could set.
pub(crate) fn user() -> Option<Json> {
    whoami::username().ok().map(Json::String)
}

pub(crate) fn host() -> Option<Json> {
    whoami::hostname().ok().map(Json::String)
}

fn exact(word: &OsStr) -> Result<&str, Error> {
    let message = "The command or its folder has bytes that are not UTF-8, so it can't be shown as it is. Nobody was asked.";
    word.to_str()
        .ok_or_else(|| Error::new(ErrorKind::Usage, message))
}
