//! Bitwarden's JSON export, plain or protected by a password.

use ring::digest::{SHA256, digest};
use serde::Deserialize;
use serde_json::value::RawValue;
use zeroize::Zeroizing;

use super::ciphers::open_cbc_hmac;
use super::contents::{Contents, Format, Named, Reason};
use super::error::{FileError, damaged};
use super::file::File;
use super::json;
use super::kdf::Kdf;
use crate::generator::Written;
use crate::link::{OtpLink, after_scheme};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Protection {
    #[serde(default)]
    encrypted: bool,
    password_protected: Option<bool>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Protected {
    salt: String,
    /// Exports from before Argon2 have none.
    #[serde(default)]
    kdf_type: u64,
    kdf_iterations: u64,
    /// In MiB.
    kdf_memory: Option<u64>,
    kdf_parallelism: Option<u64>,
    data: String,
}

#[derive(Deserialize)]
struct Export<'a> {
    #[serde(borrow)]
    items: Vec<&'a RawValue>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Item {
    name: Option<String>,
    login: Option<Login>,
    deleted_date: Option<String>,
}

#[derive(Deserialize)]
struct Login {
    username: Option<String>,
    totp: Option<Zeroizing<String>>,
}

pub(super) fn read(text: &[u8]) -> Result<File, FileError> {
    match json::parse(text)? {
        Protection {
            encrypted: false, ..
        } => Ok(File::Plain(Format::Bitwarden, contents(text)?)),
        Protection {
            password_protected: Some(true),
            ..
        } => protected(json::parse(text)?),
        _ => Err(FileError::NoPassword),
    }
}

/// Takes what a login has for its codes: a link, `steam://SECRET`, or a bare secret.
pub(super) fn add(contents: &mut Contents, named: Named<'_>, totp: &str) -> Result<(), FileError> {
    if let Some(secret) = after_scheme(totp, "steam://") {
        let named = match named.user {
            "" if named.issuer != "Steam" => Named {
                issuer: "Steam",
                user: named.issuer,
                ..named
            },
            _ => named,
        };
        contents.add(
            named,
            Written {
                kind: Some("steam"),
                secret,
                ..Written::default()
            },
        )?;
    } else if totp.contains("://") {
        contents.add_link(named, OtpLink::exact(totp))?;
    } else {
        contents.add(
            named,
            Written {
                secret: totp,
                ..Written::default()
            },
        )?;
    }
    Ok(())
}

fn protected(file: Protected) -> Result<File, FileError> {
    let kdf = match (file.kdf_type, file.kdf_memory, file.kdf_parallelism) {
        (0, ..) => Kdf::pbkdf2_sha256(file.kdf_iterations, file.salt.into_bytes())?,
        (1, Some(memory), Some(lanes)) => {
            let salt = digest(&SHA256, file.salt.as_bytes()).as_ref().to_vec();
            Kdf::argon2id(
                memory.saturating_mul(1 << 20),
                file.kdf_iterations,
                lanes,
                salt,
            )?
        }
        _ => {
            return Err(damaged(
                "its key is derived in a way that Assent does not know",
            ));
        }
    };
    let parts = file.data.strip_prefix("2.").unwrap_or_default().split('|');
    let [iv, data, mac] = parts.collect::<Vec<_>>()[..] else {
        return Err(damaged(
            "its data is encrypted in a way that Assent does not know",
        ));
    };
    let (iv, data, mac) = (json::base64(iv)?, json::base64(data)?, json::base64(mac)?);
    Ok(File::encrypted(Format::Bitwarden, move |password| {
        let plain = open_cbc_hmac(&*kdf.derive(password)?, &iv, &data, &mac);
        contents(&plain.ok_or(FileError::WrongPassword)?)
    }))
}

fn contents(text: &[u8]) -> Result<Contents, FileError> {
    let mut contents = Contents::default();
    for (number, item) in (1..).zip(json::parse::<Export<'_>>(text)?.items) {
        let Ok(item) = json::parse::<Item>(item.get().as_bytes()) else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let Some(Login {
            username,
            totp: Some(totp),
        }) = &item.login
        else {
            continue;
        };
        let named = Named {
            number,
            issuer: item.name.as_deref().unwrap_or_default(),
            user: username.as_deref().unwrap_or_default(),
        };
        match item.deleted_date {
            _ if totp.trim().is_empty() => {}
            Some(_) => contents.skip(named, Reason::Trashed)?,
            None => add(&mut contents, named, totp)?,
        }
    }
    Ok(contents)
}
