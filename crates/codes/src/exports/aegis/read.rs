use std::collections::HashMap;

use serde::Deserialize;
use serde::de::IgnoredAny;
use serde_json::value::RawValue;
use zeroize::Zeroizing;

use super::vault::{
    CONTENT_VERSION, CipherParams, EntryExtras, Group, PASSWORD_SLOT, PasswordSlot, VERSION,
    VaultExtras,
};
use crate::exports::ciphers::{Plain, open_gcm};
use crate::exports::contents::{Contents, Format, Named};
use crate::exports::error::{FileError, check_version, damaged};
use crate::exports::file::File;
use crate::exports::json::{self, Setting};
use crate::exports::kdf::Kdf;
use crate::generator::Written;
use crate::label::tidy_name;

/// Each costs a key derivation. Aegis has at most two: the vault's password, and one for backups.
const SLOT_LIMIT: usize = 4;

#[derive(Deserialize)]
struct Vault<'a> {
    #[serde(borrow)]
    header: Header<'a>,
    db: &'a RawValue,
    assent: Option<IgnoredAny>,
}

#[derive(Deserialize)]
struct Header<'a> {
    #[serde(borrow)]
    slots: Option<Vec<&'a RawValue>>,
    params: Option<CipherParams>,
}

#[derive(Deserialize)]
struct Slot {
    r#type: u64,
}

#[derive(Deserialize)]
struct Content<'a> {
    #[serde(borrow)]
    entries: Vec<&'a RawValue>,
    groups: Option<Vec<Group>>,
    assent: Option<VaultExtras>,
}

#[derive(Deserialize)]
struct Item {
    r#type: String,
    name: Option<String>,
    issuer: Option<String>,
    info: Info,
    note: Option<String>,
    /// Their ids.
    groups: Option<Vec<String>>,
    /// Before version 3, its one group's name.
    group: Option<String>,
    #[serde(default)]
    assent: EntryExtras,
}

#[derive(Deserialize)]
struct Info {
    secret: Zeroizing<String>,
    algo: Option<String>,
    digits: Option<Setting>,
    period: Option<Setting>,
    counter: Option<Setting>,
}

/// A ciphertext with its tag after it, and its nonce.
struct Locked {
    nonce: Vec<u8>,
    data: Vec<u8>,
}

pub(in crate::exports) fn read(text: &[u8]) -> Result<File, FileError> {
    check_version(json::version(text)?, VERSION)?;
    let Vault { header, db, assent } = json::parse(text)?;
    if db.get().starts_with('{') {
        return Ok(File::Plain(Format::Aegis, content(db.get().as_bytes())?));
    }
    let params = header
        .params
        .ok_or_else(|| damaged("its header has no params"))?;
    let db = Locked::new(
        json::base64(&json::parse::<String>(db.get().as_bytes())?)?,
        &params,
    )?;
    let slots = password_slots(&header.slots.unwrap_or_default())?;
    let format = if assent.is_some() {
        Format::Assent
    } else {
        Format::Aegis
    };
    Ok(File::encrypted(format, move |password| {
        for (kdf, sealed_key) in &slots {
            if let Some(master) = sealed_key.open(&*kdf.derive(password)?) {
                let plain = db.open(&master);
                return content(&plain.ok_or_else(|| {
                    damaged("its password is right, but its entries were changed")
                })?);
            }
        }
        Err(FileError::WrongPassword)
    }))
}

fn password_slots(all: &[&RawValue]) -> Result<Vec<(Kdf, Locked)>, FileError> {
    let mut slots = Vec::new();
    for slot in all.iter().map(|slot| slot.get().as_bytes()) {
        if json::parse::<Slot>(slot)?.r#type == PASSWORD_SLOT {
            let PasswordSlot {
                key,
                key_params,
                n,
                r,
                p,
                salt,
            } = json::parse(slot)?;
            slots.push((
                Kdf::scrypt(n, r, p, json::hex(&salt)?)?,
                Locked::new(json::hex(&key)?, &key_params)?,
            ));
        }
    }
    match slots.len() {
        0 => Err(FileError::NoPassword),
        1..=SLOT_LIMIT => Ok(slots),
        count => Err(FileError::TooCostly(format!("{count} key derivations"))),
    }
}

fn content(text: &[u8]) -> Result<Contents, FileError> {
    check_version(json::version(text)?, CONTENT_VERSION)?;
    let Content {
        entries,
        groups,
        assent,
    } = json::parse(text)?;
    let names: HashMap<_, _> = groups
        .into_iter()
        .flatten()
        .map(|it| (it.uuid, it.name))
        .collect();
    let mut contents = Contents {
        push_accounts: assent.map(|it| it.push_accounts),
        ..Contents::default()
    };
    for (number, entry) in (1..).zip(entries) {
        let Ok(item) = json::parse::<Item>(entry.get().as_bytes()) else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let Info {
            secret,
            algo,
            digits,
            period,
            counter,
        } = item.info;
        let [digits, period, counter] = [digits, period, counter].map(json::text);
        let named = Named {
            number,
            issuer: item.issuer.as_deref().unwrap_or_default(),
            user: item.name.as_deref().unwrap_or_default(),
        };
        let written = Written {
            kind: Some(&item.r#type),
            secret: &secret,
            algorithm: algo.as_deref(),
            digits: digits.as_deref(),
            period: period.as_deref(),
            counter: counter.as_deref(),
        };
        if let Some(entry) = contents.add(named, written)? {
            entry.label = item.assent.label.as_deref().map(tidy_name);
            entry.colour = item.assent.colour.as_deref().map(tidy_name);
            let groups = item.groups.iter().flatten().filter_map(|id| names.get(id));
            entry.file_under(item.note.as_deref(), groups.chain(&item.group));
        }
    }
    Ok(contents)
}

impl Locked {
    fn new(mut data: Vec<u8>, params: &CipherParams) -> Result<Self, FileError> {
        data.extend(json::hex(&params.tag)?);
        Ok(Self {
            nonce: json::hex(&params.nonce)?,
            data,
        })
    }

    fn open(&self, key: &[u8]) -> Option<Plain> {
        open_gcm(key, &self.nonce, &[], &self.data)
    }
}
