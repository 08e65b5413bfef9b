//! JSON, read so that no error quotes it.

use serde::Deserialize;
use serde_json::error::Category;

use super::error::{FileError, damaged};

/// A setting that one app writes as a number, and another as text.
#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Setting {
    Number(serde_json::Number),
    Text(String),
}

pub(super) fn parse<'a, T: Deserialize<'a>>(json: &'a [u8]) -> Result<T, FileError> {
    serde_json::from_slice(json).map_err(|error| {
        let place = format!("line {}, column {}", error.line(), error.column());
        match error.classify() {
            Category::Eof => FileError::Cut,
            Category::Data => damaged(&format!(
                "a field is missing or of the wrong kind, before {place}"
            )),
            _ => damaged(&format!("it is not JSON at {place}")),
        }
    })
}

pub(super) fn text(setting: Option<Setting>) -> Option<String> {
    setting.map(|setting| match setting {
        Setting::Number(number) => number.to_string(),
        Setting::Text(text) => text,
    })
}

pub(super) fn base64(text: &str) -> Result<Vec<u8>, FileError> {
    let decoded = data_encoding::BASE64_MIME_PERMISSIVE.decode(text.as_bytes());
    decoded.map_err(|_| damaged("a value is not base64"))
}

pub(super) fn hex(text: &str) -> Result<Vec<u8>, FileError> {
    let decoded = data_encoding::HEXLOWER_PERMISSIVE.decode(text.as_bytes());
    decoded.map_err(|_| damaged("a value is not hexadecimal"))
}

/// A file's `version`, which is checked before anything that a later one may have changed.
pub(super) fn version(json: &[u8]) -> Result<u64, FileError> {
    #[derive(Deserialize)]
    struct Versioned {
        #[serde(alias = "schemaVersion")]
        version: u64,
    }
    Ok(parse::<Versioned>(json)?.version)
}
