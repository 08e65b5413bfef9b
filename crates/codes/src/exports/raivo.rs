//! Raivo's export: JSON, which the app puts in a ZIP archive with a password.

use std::io::{Cursor, Read};
use std::sync::Arc;

use serde::Deserialize;
use serde_json::value::RawValue;
use zeroize::Zeroizing;
use zip::ZipArchive;
use zip::result::ZipError;

use super::contents::{Contents, Format, Named};
use super::error::{FileError, damaged};
use super::file::File;
use super::json::{self, Setting};
use crate::generator::Written;

const NAME: &str = "raivo-otp-export.json";
/// Room for more entries than any file may have.
const INFLATED_LIMIT: u64 = 16 << 20;

#[derive(Deserialize)]
struct Item {
    secret: Zeroizing<String>,
    kind: String,
    issuer: Option<String>,
    account: Option<String>,
    algorithm: Option<String>,
    digits: Option<Setting>,
    timer: Option<Setting>,
    counter: Option<Setting>,
}

pub(super) fn contents(text: &[u8]) -> Result<Contents, FileError> {
    let mut contents = Contents::default();
    for (number, item) in (1..).zip(json::parse::<Vec<&RawValue>>(text)?) {
        let Ok(item) = json::parse::<Item>(item.get().as_bytes()) else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let [digits, period, counter] = [item.digits, item.timer, item.counter].map(json::text);
        let named = Named {
            number,
            issuer: item.issuer.as_deref().unwrap_or_default(),
            user: item.account.as_deref().unwrap_or_default(),
        };
        let written = Written {
            kind: Some(&item.kind),
            secret: &item.secret,
            algorithm: item.algorithm.as_deref(),
            digits: digits.as_deref(),
            period: period.as_deref(),
            counter: counter.as_deref(),
        };
        contents.add(named, written)?;
    }
    Ok(contents)
}

/// `None` if it is not an archive of Raivo's.
pub(super) fn archive(bytes: &[u8]) -> Option<Result<File, FileError>> {
    let mut archive = ZipArchive::new(Cursor::new(Arc::<[u8]>::from(bytes))).ok()?;
    let index = archive.index_for_name(NAME)?;
    let is_encrypted = archive.by_index_raw(index).ok()?.encrypted();
    let open = move |password: &str| {
        let mut archive = archive.clone();
        let file = archive
            .by_index_decrypt(index, password.as_bytes())
            .map_err(|error| match error {
                ZipError::InvalidPassword => FileError::WrongPassword,
                _ => damaged("its archive can't be unpacked"),
            })?;
        if file.size() > INFLATED_LIMIT {
            return Err(FileError::TooMany);
        }
        let mut text = Zeroizing::new(Vec::with_capacity(file.size() as usize + 1));
        // The archive's own check lets one wrong password in 65,536 get this far.
        let unreadable = if is_encrypted {
            FileError::WrongPassword
        } else {
            damaged("its archive can't be unpacked")
        };
        file.take(INFLATED_LIMIT)
            .read_to_end(&mut text)
            .map_err(|_| unreadable)?;
        contents(&text)
    };
    Some(match is_encrypted {
        true => Ok(File::encrypted(Format::Raivo, open)),
        false => open("").map(|contents| File::Plain(Format::Raivo, contents)),
    })
}
