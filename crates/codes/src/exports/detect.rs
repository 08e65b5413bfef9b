//! Tells a file's format by its content.

use serde::Deserialize;
use serde::de::IgnoredAny;

use super::contents::Format;
use super::error::{CELL_LIMIT, FileError};
use super::file::File;
use super::{
    aegis, andotp, bitwarden, ente, freeotp, json, links, proton, raivo, spreadsheet, stratum,
    two_fas,
};

/// The members that tell the formats apart.
#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Marks {
    header: Option<IgnoredAny>,
    db: Option<IgnoredAny>,
    schema_version: Option<IgnoredAny>,
    kdf_params: Option<IgnoredAny>,
    encrypted: Option<IgnoredAny>,
    items: Option<IgnoredAny>,
    folders: Option<IgnoredAny>,
    version: Option<IgnoredAny>,
    entries: Option<IgnoredAny>,
    salt: Option<IgnoredAny>,
    content: Option<IgnoredAny>,
    token_order: Option<IgnoredAny>,
    #[serde(rename = "Authenticators")]
    authenticators: Option<IgnoredAny>,
}

/// The same for the formats that are one array, in its first entry.
#[derive(Deserialize)]
struct EntryMarks {
    secret: Option<IgnoredAny>,
    r#type: Option<IgnoredAny>,
    label: Option<IgnoredAny>,
    kind: Option<IgnoredAny>,
    account: Option<IgnoredAny>,
}

/// Reads an export that is not text.
pub fn read_binary(bytes: &[u8]) -> Result<File, FileError> {
    match stratum::encrypted(bytes) {
        Some(file) => file,
        None if bytes.starts_with(b"PK\x03\x04") => {
            raivo::archive(bytes).unwrap_or(Err(FileError::UnknownFormat))
        }
        None => andotp::encrypted(bytes),
    }
}

/// Reads an export of any format. It derives no key, and so is quick.
pub fn read(text: &str) -> Result<File, FileError> {
    let is_a_separator = |byte: &u8| matches!(byte, b',' | b';' | b'\t' | b'\n');
    if text
        .bytes()
        .filter(is_a_separator)
        .nth(CELL_LIMIT)
        .is_some()
    {
        return Err(FileError::TooManyCells);
    }
    if text.trim_start().starts_with('{') {
        return read_json(text.as_bytes());
    }
    if let Some(file) = read_array(text)? {
        return Ok(file);
    }
    if let Some(file) = spreadsheet::read(text)? {
        return Ok(file);
    }
    let contents = links::read(text)?;
    match (
        contents.parts.len(),
        contents.entries.len() + contents.skipped.len(),
    ) {
        (0, 0) => Err(FileError::UnknownFormat),
        (0, _) => Ok(File::Plain(Format::Links, contents)),
        _ => Ok(File::Plain(Format::Google, contents)),
    }
}

/// `None` if it starts with no entry of a known format. It may then still hold links.
fn read_array(text: &str) -> Result<Option<File>, FileError> {
    let inside = text.trim_start().strip_prefix('[').unwrap_or_default();
    let first = serde_json::Deserializer::from_str(inside)
        .into_iter()
        .next();
    Ok(match first {
        Some(Ok(EntryMarks {
            secret: Some(_),
            r#type: Some(_),
            label: Some(_),
            ..
        })) => Some(File::Plain(
            Format::AndOtp,
            andotp::contents(text.as_bytes())?,
        )),
        Some(Ok(EntryMarks {
            secret: Some(_),
            kind: Some(_),
            account: Some(_),
            ..
        })) => Some(File::Plain(
            Format::Raivo,
            raivo::contents(text.as_bytes())?,
        )),
        _ => None,
    })
}

fn read_json(text: &[u8]) -> Result<File, FileError> {
    match json::parse(text)? {
        Marks {
            header: Some(_),
            db: Some(_),
            ..
        } => aegis::read::read(text),
        Marks {
            schema_version: Some(_),
            ..
        } => two_fas::read(text),
        Marks {
            kdf_params: Some(_),
            ..
        } => ente::read(text),
        Marks {
            encrypted: Some(_),
            items: Some(_),
            ..
        }
        | Marks {
            encrypted: Some(_),
            salt: Some(_),
            ..
        }
        | Marks {
            folders: Some(_),
            items: Some(_),
            ..
        } => bitwarden::read(text),
        Marks {
            version: Some(_),
            entries: Some(_),
            ..
        } => proton::read_plain(text),
        Marks {
            version: Some(_),
            salt: Some(_),
            content: Some(_),
            ..
        } => proton::read_encrypted(text),
        Marks {
            token_order: Some(_),
            ..
        } => freeotp::read(text),
        Marks {
            authenticators: Some(_),
            ..
        } => Ok(File::Plain(Format::Stratum, stratum::contents(text)?)),
        _ => Err(FileError::UnknownFormat),
    }
}
