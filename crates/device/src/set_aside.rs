//! An account that its server has accepted, but that the database could not take at that moment.
//! It waits in a sealed file, which needs no turn at the home, until any process can add it.

use std::path::Path;

use crate::account::Stored;
use crate::home::{Shelf, Vault, write_note};
use crate::{Error, ErrorKind};

const KIND: &str = "enrollment";

pub(crate) fn put(home: &Path, vault: &Vault, account: &Stored) -> Result<(), Error> {
    write_note(home, vault, KIND, account)
}

/// Adds each account that was set aside.
pub(crate) fn adopt(shelf: &mut Shelf<'_>) -> Result<(), Error> {
    for (name, account) in shelf.notes::<Stored>(KIND)? {
        match account.add(shelf) {
            Err(error) if error.kind() != ErrorKind::AlreadyEnrolled => return Err(error),
            _ => shelf.destroy_note(&name)?,
        }
    }
    Ok(())
}

pub(crate) fn all_accounts(shelf: &mut Shelf<'_>) -> Result<Vec<Stored>, Error> {
    adopt(shelf)?;
    Stored::all(shelf)
}

pub(crate) fn load_account(shelf: &mut Shelf<'_>, id: &str) -> Result<Option<Stored>, Error> {
    if let Some(account) = Stored::load(shelf, id)? {
        return Ok(Some(account));
    }
    adopt(shelf)?;
    Stored::load(shelf, id)
}
