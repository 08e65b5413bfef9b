//! 2FAS's backup, in schemas 1 to 4.

use std::collections::HashMap;

use serde::Deserialize;
use serde_json::value::RawValue;
use zeroize::Zeroizing;

use super::ciphers::open_gcm;
use super::contents::{Contents, Format, Named};
use super::error::{FileError, check_version, damaged};
use super::file::File;
use super::json::{self, Setting};
use super::kdf::Kdf;
use crate::generator::Written;

const NEWEST: u64 = 4;
const ROUNDS: u64 = 10_000;

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Backup<'a> {
    #[serde(borrow)]
    services: Option<Vec<&'a RawValue>>,
    services_encrypted: Option<String>,
    groups: Option<Vec<Group>>,
}

#[derive(Deserialize)]
struct Group {
    id: Option<String>,
    name: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Service {
    group_id: Option<String>,
    name: Option<String>,
    secret: Zeroizing<String>,
    #[serde(default)]
    otp: Otp,
}

#[derive(Default, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Otp {
    account: Option<String>,
    issuer: Option<String>,
    token_type: Option<String>,
    algorithm: Option<String>,
    digits: Option<Setting>,
    period: Option<Setting>,
    counter: Option<Setting>,
}

pub(super) fn read(text: &[u8]) -> Result<File, FileError> {
    check_version(json::version(text)?, NEWEST)?;
    let backup: Backup<'_> = json::parse(text)?;
    let groups = backup
        .groups
        .into_iter()
        .flatten()
        .filter_map(|it| it.id.zip(it.name))
        .collect();
    let Some(encrypted) = backup.services_encrypted else {
        let services = backup
            .services
            .ok_or_else(|| damaged("it has no services"))?;
        return Ok(File::Plain(Format::TwoFas, contents(services, &groups)?));
    };
    let [data, salt, nonce] = encrypted.split(':').collect::<Vec<_>>()[..] else {
        return Err(damaged("its encrypted services are not in three parts"));
    };
    let (data, nonce) = (json::base64(data)?, json::base64(nonce)?);
    let kdf = Kdf::pbkdf2_sha256(ROUNDS, json::base64(salt)?)?;
    Ok(File::encrypted(Format::TwoFas, move |password| {
        let plain = open_gcm(&*kdf.derive(password)?, &nonce, &[], &data)
            .ok_or(FileError::WrongPassword)?;
        contents(json::parse(&plain)?, &groups)
    }))
}

fn contents(
    services: Vec<&RawValue>,
    groups: &HashMap<String, String>,
) -> Result<Contents, FileError> {
    let mut contents = Contents::default();
    for (number, service) in (1..).zip(services) {
        let Ok(Service {
            name,
            secret,
            otp,
            group_id,
        }) = json::parse(service.get().as_bytes())
        else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let [digits, period, counter] = [otp.digits, otp.period, otp.counter].map(json::text);
        let issuer = name.filter(|name| !name.trim().is_empty()).or(otp.issuer);
        let named = Named {
            number,
            issuer: issuer.as_deref().unwrap_or_default(),
            user: otp.account.as_deref().unwrap_or_default(),
        };
        let written = Written {
            kind: otp.token_type.as_deref(),
            secret: &secret,
            algorithm: otp.algorithm.as_deref(),
            digits: digits.as_deref(),
            period: period.as_deref(),
            // It leaves out a counter that has never moved.
            counter: counter.as_deref().or(Some("0")),
        };
        if let Some(entry) = contents.add(named, written)? {
            entry.file_under(None, group_id.and_then(|id| groups.get(&id)));
        }
    }
    Ok(contents)
}
