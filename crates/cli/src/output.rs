//! Results go to standard output, and everything else to standard error.

use std::fmt::Display;
use std::io::Write;

use assent_device::{Error, ErrorKind, visible_json};
use serde::Serialize;

use crate::context::Context;

impl Context {
    /// Prints `data` as one line of JSON with `--json`, and else `text`.
    pub(crate) fn result(&self, data: &impl Serialize, text: impl Display) -> Result<(), Error> {
        if self.json { print(json(data)?) } else { print(text) }
    }

    /// Prints text that `--json` leaves out.
    pub(crate) fn text(&self, text: impl Display) -> Result<(), Error> {
        if self.json { Ok(()) } else { print(text) }
    }

    pub(crate) fn report(&self, error: &Error) {
        match json(error) {
            Ok(line) if self.json => note(line),
            _ => note(format_args!("error: {error}")),
        }
    }
}

pub(crate) fn print(text: impl Display) -> Result<(), Error> {
    let mut out = std::io::stdout().lock();
    out.write_all(format!("{text}\n").as_bytes()).and_then(|()| out.flush()).map_err(|error| {
        Error::new(ErrorKind::BadFile, format!("Could not write to standard output: {error}."))
    })
}

pub(crate) fn note(text: impl Display) {
    // With standard error closed, there is nobody left to tell.
    let _ = std::io::stderr().write_all(format!("{text}\n").as_bytes());
}

fn json(data: &impl Serialize) -> Result<String, Error> {
    let text =
        serde_json::to_string(data).map_err(|error| Error::new(ErrorKind::Other, error.to_string()))?;
    // JSON that is passed on as it was sent may have line breaks between its values.
    Ok(visible_json(&text).replace('\n', " "))
}
