//! Bitwarden's CSV export, also as a spreadsheet saves it again.

use super::bitwarden;
use super::contents::{Contents, Named, Reason};
use super::error::{FileError, damaged};
use super::links::looks_cut;

const CODES: &str = "login_totp";

/// `None` if the text has no such header.
pub(super) fn read(text: &str) -> Result<Option<Contents>, FileError> {
    let mut text = text.trim_start();
    // Excel's own note of the separator.
    if text.trim_start_matches('"').starts_with("sep=") {
        text = text.split_once('\n').unwrap_or_default().1;
    }
    let first_line = text.lines().next().unwrap_or_default();
    let is_the_header = |separator: &u8| {
        let mut names = first_line.split(char::from(*separator));
        names.any(|name| name.trim().trim_matches('"').eq_ignore_ascii_case(CODES))
    };
    match b",;\t".iter().copied().find(is_the_header) {
        Some(separator) => rows(text, separator).map(Some),
        None => Ok(None),
    }
}

fn rows(text: &str, separator: u8) -> Result<Contents, FileError> {
    let unreadable = |_| damaged("it is not CSV");
    let mut reader = csv::ReaderBuilder::new()
        .delimiter(separator)
        .flexible(true)
        .trim(csv::Trim::All)
        .from_reader(text.as_bytes());
    let header = reader.headers().map_err(unreadable)?.clone();
    let column = |name: &str| header.iter().position(|it| it.eq_ignore_ascii_case(name));
    let [name, user, codes] = ["name", "login_username", CODES].map(column);

    let (mut contents, mut values, mut last_is_short) = (Contents::default(), Vec::new(), false);
    for (number, row) in (1..).zip(reader.records()) {
        let row = row.map_err(unreadable)?;
        let cell = |column: Option<usize>| column.and_then(|at| row.get(at)).unwrap_or_default();
        last_is_short = row.len() < header.len();
        values.push(zeroize::Zeroizing::new(cell(codes).to_owned()));
        let (value, unnamed) = (
            cell(codes),
            Named {
                number,
                ..Named::default()
            },
        );
        // Bitwarden's authenticator adds cells after a link. But so does a stray separator, and then any
        // column may hold a password.
        match row.len() > header.len() {
            _ if value.is_empty() => {}
            false => bitwarden::add(
                &mut contents,
                Named {
                    number,
                    issuer: cell(name),
                    user: cell(user),
                },
                value,
            )?,
            true if value.contains("://") => bitwarden::add(
                &mut contents,
                Named {
                    issuer: cell(name),
                    ..unnamed
                },
                value,
            )?,
            true => contents.skip(
                unnamed,
                Reason::Unusable("its row has more cells than the header".into()),
            )?,
        }
    }
    let values: Vec<&str> = values.iter().map(|value| value.as_str()).collect();
    let ends_in_a_code = codes == header.len().checked_sub(1) && !text.ends_with('"');
    if !text.ends_with('\n') && (last_is_short || ends_in_a_code && looks_cut(&values)) {
        return Err(FileError::LastLineCut);
    }
    Ok(contents)
}
