//! Proton Authenticator's export.

use serde::Deserialize;
use serde_json::value::RawValue;
use zeroize::Zeroizing;

use super::ciphers::open_gcm;
use super::contents::{Contents, Format, Named};
use super::error::{FileError, check_version};
use super::file::File;
use super::json;
use super::kdf::Kdf;
use crate::link::OtpLink;

const ASSOCIATED_DATA: &[u8] = b"proton.authenticator.export.v1";

#[derive(Deserialize)]
struct Export<'a> {
    #[serde(borrow)]
    entries: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
struct Item {
    content: Content,
    note: Option<String>,
}

#[derive(Deserialize)]
struct Content {
    uri: Zeroizing<String>,
    name: Option<String>,
}

#[derive(Deserialize)]
struct Encrypted {
    salt: String,
    content: String,
}

pub(super) fn read_plain(text: &[u8]) -> Result<File, FileError> {
    let contents = contents(text)?;
    // Other apps have a version and entries too.
    let is_unreadable =
        contents.entries.is_empty() && contents.skipped.iter().all(|it| it.name.is_empty());
    if is_unreadable && !contents.skipped.is_empty() {
        return Err(FileError::UnknownFormat);
    }
    Ok(File::Plain(Format::Proton, contents))
}

pub(super) fn read_encrypted(text: &[u8]) -> Result<File, FileError> {
    check_version(json::version(text)?, 1)?;
    let Encrypted { salt, content } = json::parse(text)?;
    let kdf = Kdf::argon2id(19 << 20, 2, 1, json::base64(&salt)?)?;
    let content = json::base64(&content)?;
    Ok(File::encrypted(Format::Proton, move |password| {
        let (nonce, data) = content.split_at_checked(12).ok_or(FileError::Cut)?;
        let plain = open_gcm(&*kdf.derive(password)?, nonce, ASSOCIATED_DATA, data);
        contents(&plain.ok_or(FileError::WrongPassword)?)
    }))
}

fn contents(text: &[u8]) -> Result<Contents, FileError> {
    check_version(json::version(text)?, 1)?;
    let mut contents = Contents::default();
    for (number, item) in (1..).zip(json::parse::<Export<'_>>(text)?.entries) {
        let Ok(Item { content, note }) = json::parse(item.get().as_bytes()) else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let link = OtpLink::exact(&content.uri);
        // An entry with no user is named after its issuer.
        let is_the_issuer = |name: &&str| {
            link.as_ref()
                .is_ok_and(|link| link.label().issuer == name.trim())
        };
        let user = content
            .name
            .as_deref()
            .filter(|name| !is_the_issuer(name))
            .unwrap_or_default();
        let before = contents.entries.len();
        contents.add_link(
            Named {
                number,
                issuer: "",
                user,
            },
            link,
        )?;
        if let Some(entry) = contents.entries.get_mut(before) {
            entry.file_under(note.as_deref(), None);
        }
    }
    Ok(contents)
}
