//! A password manager's CSV export, also as a spreadsheet saves it again.

use zeroize::Zeroizing;

use super::bitwarden;
use super::contents::{Contents, Format, Named, Reason};
use super::error::{FileError, damaged};
use super::file::File;
use super::links::{is_a_link, looks_cut};

/// The headings of each column, the best first, with only their letters. A bare key looks like a password,
/// so keys are taken only from a column that says that it has codes.
const CODES: &str = "logintotp totp otpauth otp otpurl otpuri otpsecret totpsecret totpkey totpuri totpurl onetimepassword \
                     twofactorsecret authenticatorkey";
const NAMES: &str = "name title accountname itemname service issuer";
const USERS: &str = "loginusername username user login loginname email";

struct Columns {
    separator: u8,
    name: Option<usize>,
    user: Option<usize>,
    codes: usize,
    /// KeePassXC's, which tells what is in its bin.
    group: Option<usize>,
    format: Format,
}

/// `None` if the text has no such header.
pub(super) fn read(text: &str) -> Result<Option<File>, FileError> {
    let mut text = text.trim_start();
    // Excel's own note of the separator.
    if text.trim_start_matches('"').starts_with("sep=") {
        text = text.split_once('\n').unwrap_or_default().1;
    }
    match b",;\t"
        .iter()
        .find_map(|separator| columns(text, *separator))
    {
        Some(columns) => Ok(Some(File::Plain(columns.format, rows(text, &columns)?))),
        None => Ok(None),
    }
}

fn letters(heading: &str) -> String {
    heading
        .replace(|c: char| !c.is_ascii_alphanumeric(), "")
        .to_ascii_lowercase()
}

fn reader(text: &str, separator: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new()
        .delimiter(separator)
        .flexible(true)
        .from_reader(text.as_bytes())
}

fn columns(text: &str, separator: u8) -> Option<Columns> {
    let first_line = text.lines().next().filter(|line| !line.contains("://"))?;
    let headings: Vec<_> = reader(first_line, separator)
        .headers()
        .ok()?
        .iter()
        .map(letters)
        .collect();
    let column = |names: &str| {
        names
            .split(' ')
            .find_map(|name| headings.iter().position(|it| it == name))
    };
    let (name, user) = (column(NAMES), column(USERS));
    // A list of links may have a title too.
    (headings.len() > 1 || column("logintotp").is_some()).then_some(())?;
    let with_a_link = || {
        name.or(user)?;
        let rows = reader(text, separator).into_records().flatten();
        let mut whole = rows.filter(|row| row.len() == headings.len());
        whole.find_map(|row| row.iter().position(|cell| is_a_link(cell.trim())))
    };
    let codes = column(CODES).or_else(with_a_link)?;
    let format = if headings[codes] == "logintotp" {
        Format::Bitwarden
    } else {
        Format::Spreadsheet
    };
    Some(Columns {
        separator,
        name,
        user,
        codes,
        group: column("group"),
        format,
    })
}

fn rows(text: &str, columns: &Columns) -> Result<Contents, FileError> {
    let unreadable = |_| damaged("it is not CSV");
    let mut reader = reader(text, columns.separator);
    let header = reader.headers().map_err(unreadable)?.clone();
    let (name, user, codes) = (columns.name, columns.user, Some(columns.codes));
    let has_only_links = !header
        .get(columns.codes)
        .is_some_and(|it| CODES.split(' ').any(|known| known == letters(it)));

    let (mut contents, mut row) = (Contents::default(), csv::StringRecord::new());
    let (mut last_value, mut last_is_short) = (Zeroizing::new(String::new()), false);
    for number in 1.. {
        if !reader.read_record(&mut row).map_err(unreadable)? {
            break;
        }
        let cell =
            |column: Option<usize>| column.and_then(|at| row.get(at)).unwrap_or_default().trim();
        let unnamed = Named {
            number,
            ..Named::default()
        };
        let value = cell(codes);
        last_is_short = row.len() < header.len();
        value.clone_into(&mut last_value);
        if row.iter().all(|cell| cell.trim().is_empty()) {
            continue;
        }
        if row.len() > header.len() {
            add_long_row(
                &mut contents,
                Named {
                    issuer: cell(name),
                    ..unnamed
                },
                &row,
                codes,
            )?;
        } else if !value.is_empty() && (!has_only_links || is_a_link(value)) {
            let named = Named {
                number,
                issuer: cell(name),
                user: cell(user),
            };
            if cell(columns.group)
                .split('/')
                .any(|part| part == "Recycle Bin")
            {
                contents.skip(named, Reason::Trashed)?;
            } else {
                bitwarden::add(&mut contents, named, value)?;
            }
        } else if last_is_short || row.iter().any(is_a_link) {
            contents.skip(
                unnamed,
                Reason::Unusable("its cells are not in the header's columns".into()),
            )?;
        }
    }
    // People paste each link from another service, so one tells nothing of what the next should have.
    let ends_in_a_code = codes == header.len().checked_sub(1) && !text.ends_with('"');
    if !text.ends_with('\n') && (last_is_short || ends_in_a_code && looks_cut(&[&last_value])) {
        return Err(FileError::LastLineCut);
    }
    Ok(contents)
}

/// Bitwarden's authenticator adds cells after a link, and quotes no comma in a name. But a stray
/// separator makes a long row too, and then any column may hold a password. So only a link is taken.
fn add_long_row(
    contents: &mut Contents,
    named: Named<'_>,
    row: &csv::StringRecord,
    codes: Option<usize>,
) -> Result<(), FileError> {
    let unnamed = Named {
        issuer: "",
        ..named
    };
    let mut cells = row.iter().map(str::trim).enumerate();
    let link = cells.find(|(_, cell)| is_a_link(cell));
    let is_split = cells.any(|(_, cell)| cell.contains('='));
    match link.filter(|_| !is_split) {
        Some((at, link)) if Some(at) == codes => bitwarden::add(contents, named, link),
        Some((_, link)) => bitwarden::add(contents, unnamed, link),
        None => contents.skip(
            unnamed,
            Reason::Unusable("its row has more cells than the header".into()),
        ),
    }
}
