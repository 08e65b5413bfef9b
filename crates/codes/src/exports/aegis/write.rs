use std::collections::BTreeMap;

use data_encoding::BASE64;
use serde::Serialize;
use serde_json::json;
use zeroize::Zeroizing;

use super::key::VaultKey;
use super::vault::{CONTENT_VERSION, EntryExtras, Group, VERSION, VaultExtras, params, uuid};
use crate::exports::ciphers::seal_gcm;
use crate::exports::contents::{Entry, PushAccount};
use crate::exports::error::FileError;

#[derive(Serialize)]
struct Content<'a> {
    version: u64,
    entries: Vec<Item<'a>>,
    groups: Vec<Group>,
    assent: VaultExtras,
}

#[derive(Serialize)]
struct Item<'a> {
    r#type: &'a str,
    uuid: String,
    name: &'a str,
    issuer: &'a str,
    note: &'a str,
    favorite: bool,
    icon: (),
    info: Info,
    groups: Vec<String>,
    assent: EntryExtras,
}

#[derive(Serialize)]
struct Info {
    secret: Zeroizing<String>,
    algo: &'static str,
    digits: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    period: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    counter: Option<u64>,
}

/// An encrypted Aegis vault.
pub fn write(
    entries: &[Entry],
    push_accounts: &[PushAccount],
    password: &str,
) -> Result<String, FileError> {
    write_with_key(entries, push_accounts, &VaultKey::new(password)?)
}

/// The same, with a key that was made earlier.
pub fn write_with_key(
    entries: &[Entry],
    push_accounts: &[PushAccount],
    key: &VaultKey,
) -> Result<String, FileError> {
    let mut groups = BTreeMap::new();
    for name in entries.iter().flat_map(|entry| &entry.groups) {
        groups.entry(name.clone()).or_insert(uuid()?);
    }
    let content = Content {
        version: CONTENT_VERSION,
        entries: entries
            .iter()
            .map(|entry| item(entry, &groups))
            .collect::<Result<_, _>>()?,
        groups: groups
            .into_iter()
            .map(|(name, uuid)| Group { uuid, name })
            .collect(),
        assent: VaultExtras {
            push_accounts: push_accounts.into(),
        },
    };
    // Roomy, because a vector that grows leaves its old bytes unwiped.
    let notes: usize = entries.iter().map(|entry| entry.note.len()).sum();
    let mut plain = Zeroizing::new(Vec::with_capacity(
        1024 * (entries.len() + push_accounts.len() + 1) + 2 * notes,
    ));
    serde_json::to_writer(&mut *plain, &content).map_err(|_| FileError::System("memory"))?;
    let db = seal_gcm(&*key.bytes()?, &plain)?;
    let vault = json!({
        "version": VERSION,
        "assent": {},
        "header": {"slots": [key.slot], "params": params(&db)},
        "db": BASE64.encode(&db.ciphertext),
    });
    Ok(format!("{vault:#}\n"))
}

/// `groups` has each group's id, by its name.
fn item<'a>(entry: &'a Entry, groups: &BTreeMap<String, String>) -> Result<Item<'a>, FileError> {
    let generator = &entry.generator;
    Ok(Item {
        r#type: generator.kind(),
        uuid: uuid()?,
        name: &entry.user,
        issuer: &entry.issuer,
        note: &entry.note,
        favorite: false,
        icon: (),
        info: Info {
            secret: generator.secret(),
            algo: generator.algorithm(),
            digits: generator.digits(),
            period: generator.period(),
            counter: generator.counter(),
        },
        groups: entry
            .groups
            .iter()
            .filter_map(|name| groups.get(name))
            .cloned()
            .collect(),
        assent: EntryExtras {
            label: entry.label.clone(),
            colour: entry.colour.clone(),
        },
    })
}
