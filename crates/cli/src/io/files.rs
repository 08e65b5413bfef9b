//! Files that the user names.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use assent_device::{Error, ErrorKind, input};
use assent_fleet::Rules;

use crate::io::output::note;

/// Reads a file, or standard input for `-`. An error names which.
pub(crate) fn read<T>(
    path: &Path,
    parse: impl FnOnce(Box<dyn Read>) -> Result<T, Error>,
) -> Result<T, Error> {
    if path == Path::new("-") {
        return parse(Box::new(std::io::stdin()));
    }
    let file = File::open(path).map_err(|error| {
        let name = path.to_string_lossy();
        // Someone may have put the content in place of the file's name, and it may hold a token.
        let name = if name.len() > 300 || name.contains(['{', '\n']) {
            "with that name".into()
        } else {
            name
        };
        Error::new(
            ErrorKind::BadFile,
            format!(
                "Could not open the file {name}: {error}. Give a path, or - for standard input."
            ),
        )
    })?;
    parse(Box::new(file)).map_err(|error| error.at(&path.to_string_lossy()))
}

pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    read(path, |file| input::text(file, input::TEXT_LIMIT))
}

pub(crate) fn read_rules(path: &Path) -> Result<Rules, Error> {
    let rules = read(path, |file| {
        Rules::parse(&input::text(file, input::TEXT_LIMIT)?)
    })?;
    for warning in rules.warnings() {
        note(format_args!("warning: {}: {warning}.", path.display()));
    }
    Ok(rules)
}
