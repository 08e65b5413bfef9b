//! The backup of Stratum, which was called Authenticator Pro: plain, encrypted, or encrypted as it once was.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;
use zeroize::Zeroizing;

use super::ciphers::{open_cbc, open_gcm};
use super::contents::{Contents, Format, Named, Reason};
use super::error::FileError;
use super::file::File;
use super::json::{self, Setting};
use super::kdf::Kdf;
use crate::generator::Written;

const MARK: &[u8] = b"AUTHENTICATORPRO";
const OLDER_MARK: &[u8] = b"AuthenticatorPro";

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Backup<'a> {
    #[serde(borrow)]
    authenticators: Vec<&'a RawValue>,
    categories: Option<Vec<Category>>,
    authenticator_categories: Option<Vec<Binding>>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Category {
    id: String,
    name: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Binding {
    category_id: String,
    authenticator_secret: Zeroizing<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Item {
    r#type: u8,
    secret: Zeroizing<String>,
    issuer: Option<String>,
    username: Option<String>,
    #[serde(default)]
    algorithm: usize,
    digits: Option<Setting>,
    period: Option<Setting>,
    counter: Option<Setting>,
}

pub(super) fn contents(text: &[u8]) -> Result<Contents, FileError> {
    let backup: Backup<'_> = json::parse(text)?;
    let names: HashMap<_, _> = backup
        .categories
        .iter()
        .flatten()
        .map(|it| (&it.id, &it.name))
        .collect();
    let mut groups: HashMap<&str, Vec<&String>> = HashMap::new();
    for binding in backup.authenticator_categories.iter().flatten() {
        groups
            .entry(&binding.authenticator_secret)
            .or_default()
            .extend(names.get(&binding.category_id).copied());
    }

    let mut contents = Contents::default();
    for (number, item) in (1..).zip(&backup.authenticators) {
        let Ok(item) = json::parse::<Item>(item.get().as_bytes()) else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let named = Named {
            number,
            issuer: item.issuer.as_deref().unwrap_or_default(),
            user: item.username.as_deref().unwrap_or_default(),
        };
        let kind = match item.r#type {
            1 => Some("hotp"),
            2 => Some("totp"),
            4 => Some("steam"),
            _ => None,
        };
        let algorithm = ["SHA1", "SHA256", "SHA512"].get(item.algorithm).copied();
        if kind.and(algorithm).is_none() {
            contents.skip(
                named,
                Reason::Unusable("Assent does not make its kind of code".into()),
            )?;
            continue;
        }
        let [digits, period, counter] = [item.digits, item.period, item.counter].map(json::text);
        let written = Written {
            kind,
            secret: &item.secret,
            algorithm,
            digits: digits.as_deref(),
            period: period.as_deref(),
            counter: counter.as_deref(),
        };
        if let Some(entry) = contents.add(named, written)? {
            entry.file_under(
                None,
                groups
                    .get(item.secret.as_str())
                    .into_iter()
                    .flatten()
                    .copied(),
            );
        }
    }
    Ok(contents)
}

/// `None` if it has neither mark.
pub(super) fn encrypted(bytes: &[u8]) -> Option<Result<File, FileError>> {
    let newer = bytes.strip_prefix(MARK).map(newer);
    newer.or_else(|| bytes.strip_prefix(OLDER_MARK).map(older))
}

fn newer(bytes: &[u8]) -> Result<File, FileError> {
    let [salt, nonce, data] = parts(bytes, 16, 12)?;
    let kdf = Kdf::argon2id(64 << 20, 3, 4, salt)?;
    Ok(File::encrypted(Format::Stratum, move |password| {
        contents(
            &open_gcm(&*kdf.derive(password)?, &nonce, &[], &data)
                .ok_or(FileError::WrongPassword)?,
        )
    }))
}

/// Nothing authenticates this form, so a wrong password shows only in that the result is not JSON.
fn older(bytes: &[u8]) -> Result<File, FileError> {
    let [salt, iv, data] = parts(bytes, 20, 16)?;
    let kdf = Kdf::pbkdf2_sha1(64_000, salt)?;
    Ok(File::encrypted(Format::Stratum, move |password| {
        let plain = open_cbc(&*kdf.derive(password)?, &iv, &data);
        contents(
            &plain
                .filter(|it| str::from_utf8(it).is_ok())
                .ok_or(FileError::WrongPassword)?,
        )
    }))
}

fn parts(bytes: &[u8], salt: usize, nonce: usize) -> Result<[Vec<u8>; 3], FileError> {
    let (start, data) = bytes.split_at_checked(salt + nonce).ok_or(FileError::Cut)?;
    Ok([&start[..salt], &start[salt..], data].map(Vec::from))
}
