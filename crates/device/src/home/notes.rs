//! Sealed files in `keys/`, which can be written while another process has the home.

use std::path::Path;

use serde::Serialize;
use serde::de::DeserializeOwned;

use crate::error::Error;
use crate::home::crypto::{Vault, random_id};
use crate::home::files::{disk_error, was_reset};
use crate::home::header::Header;
use crate::home::paths::{KEYS, NOTE};
use crate::home::records::{Plain, Records};
use crate::home::{files, paths};

/// Seals a value in a note of its own.
pub(crate) fn write(home: &Path, vault: &Vault, value: &impl Serialize) -> Result<(), Error> {
    let check_generation = || match Header::read(home)? {
        Some(header) if header.is_opened_by(vault) => Ok(()),
        _ => Err(was_reset()),
    };
    check_generation()?;
    write_named(
        home,
        vault,
        &format!("{}.{NOTE}", random_id()?),
        &Plain::of(value)?,
    )?;
    // A change of lock carries over only the notes that were there when it took effect.
    check_generation()
}

/// Each note, with its name.
pub(crate) fn list<T: DeserializeOwned>(records: &Records<'_>) -> Result<Vec<(String, T)>, Error> {
    let notes = read_all(records.home, records.vault)?.into_iter();
    Ok(notes
        .filter_map(|(name, plain)| Some((name, plain.parse().ok()?)))
        .collect())
}

/// What was written so far reaches the disk first.
pub(crate) fn destroy(records: &mut Records<'_>, name: &str) -> Result<(), Error> {
    records.flush()?;
    files::shred(&records.home.join(KEYS).join(name))
        .map_err(|error| disk_error(records.home, error))
}

pub(super) fn carry_over(
    home: &Path,
    old: &Vault,
    staged: &Path,
    new: &Vault,
) -> Result<(), Error> {
    read_all(home, old)?
        .iter()
        .try_for_each(|(name, plain)| write_named(staged, new, name, plain))
}

fn write_named(folder: &Path, vault: &Vault, name: &str, plain: &Plain) -> Result<(), Error> {
    let sealed = vault.records.seal(name, &plain.0)?;
    files::replace(&folder.join(KEYS).join(name), &sealed)
        .map_err(|error| disk_error(folder, error))
}

/// One that does not open is passed over.
fn read_all(home: &Path, vault: &Vault) -> Result<Vec<(String, Plain)>, Error> {
    let (keys, failed) = (home.join(KEYS), |error| disk_error(home, error));
    let mut notes = Vec::new();
    for name in files::names(&keys).map_err(failed)? {
        if name.ends_with(NOTE) && paths::belongs_in_keys(&name) {
            let sealed = std::fs::read(keys.join(&name)).map_err(failed)?;
            notes.extend(
                vault
                    .records
                    .open(&name, &sealed)
                    .map(|plain| (name, Plain(plain))),
            );
        }
    }
    Ok(notes)
}
