use data_encoding::{BASE64, HEXLOWER};
use serde::Serialize;
use serde_json::json;
use zeroize::Zeroizing;

use super::vault::{
    CONTENT_VERSION, CipherParams, EntryExtras, PASSWORD_SLOT, PasswordSlot, VERSION, VaultExtras,
};
use crate::exports::ciphers::{Sealed, random, seal_gcm};
use crate::exports::contents::{Entry, PushAccount};
use crate::exports::error::FileError;
use crate::exports::kdf::Kdf;

/// Aegis's own cost, which a phone that imports the vault can afford.
const SCRYPT: (u64, u64, u64) = (1 << 15, 8, 1);

#[derive(Serialize)]
struct Slot {
    r#type: u64,
    uuid: String,
    #[serde(flatten)]
    password: PasswordSlot,
    /// Says that the password's bytes are plain UTF-8, and not as an old bug of Aegis had them.
    repaired: bool,
}

#[derive(Serialize)]
struct Content<'a> {
    version: u64,
    entries: Vec<Item<'a>>,
    groups: [(); 0],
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
    groups: [(); 0],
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
    let content = Content {
        version: CONTENT_VERSION,
        entries: entries.iter().map(item).collect::<Result<_, _>>()?,
        groups: [],
        assent: VaultExtras {
            push_accounts: push_accounts.into(),
        },
    };
    // Roomy, because a vector that grows leaves its old bytes unwiped.
    let mut plain = Zeroizing::new(Vec::with_capacity(
        1024 * (entries.len() + push_accounts.len() + 1),
    ));
    serde_json::to_writer(&mut *plain, &content).map_err(|_| FileError::System("memory"))?;
    let master = Zeroizing::new(random()?);
    let db = seal_gcm(&master, &plain)?;
    let vault = json!({
        "version": VERSION,
        "header": {"slots": [slot(&master, password)?], "params": params(&db)},
        "db": BASE64.encode(&db.ciphertext),
    });
    Ok(format!("{vault:#}\n"))
}

fn slot(master: &[u8; 32], password: &str) -> Result<Slot, FileError> {
    let ((n, r, p), salt) = (SCRYPT, random::<32>()?);
    let sealed = seal_gcm(
        &*Kdf::scrypt(n, r, p, salt.into())?.derive(password)?,
        master,
    )?;
    let password = PasswordSlot {
        key: HEXLOWER.encode(&sealed.ciphertext),
        key_params: params(&sealed),
        n,
        r,
        p,
        salt: HEXLOWER.encode(&salt),
    };
    Ok(Slot {
        r#type: PASSWORD_SLOT,
        uuid: uuid()?,
        password,
        repaired: true,
    })
}

fn item(entry: &Entry) -> Result<Item<'_>, FileError> {
    let generator = &entry.generator;
    Ok(Item {
        r#type: generator.kind(),
        uuid: uuid()?,
        name: &entry.user,
        issuer: &entry.issuer,
        note: "",
        favorite: false,
        icon: (),
        info: Info {
            secret: generator.secret(),
            algo: generator.algorithm(),
            digits: generator.digits(),
            period: generator.period(),
            counter: generator.counter(),
        },
        groups: [],
        assent: EntryExtras {
            label: entry.label.clone(),
            colour: entry.colour.clone(),
        },
    })
}

fn params(sealed: &Sealed) -> CipherParams {
    CipherParams {
        nonce: HEXLOWER.encode(&sealed.nonce),
        tag: HEXLOWER.encode(&sealed.tag),
    }
}

fn uuid() -> Result<String, FileError> {
    Ok(uuid::Builder::from_random_bytes(random()?)
        .into_uuid()
        .to_string())
}
