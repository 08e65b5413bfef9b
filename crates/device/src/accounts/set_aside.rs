//! An account that its server has accepted, but that the database could not take at that moment.
//! It waits in a sealed file, which needs no turn at the home, until any process can add it.

use std::path::Path;

use crate::accounts::record::AccountRecord;
use crate::error::{Error, ErrorKind};
use crate::home::crypto::Vault;
use crate::home::records::{Records, write_note};

const KIND: &str = "enrollment";

pub(crate) fn put(home: &Path, vault: &Vault, account: &AccountRecord) -> Result<(), Error> {
    write_note(home, vault, KIND, account)
}

/// Adds each account that was set aside.
pub(crate) fn adopt(records: &mut Records<'_>) -> Result<(), Error> {
    for (name, account) in records.notes::<AccountRecord>(KIND)? {
        match account.add(records) {
            Err(error) if error.kind() != ErrorKind::AlreadyEnrolled => return Err(error),
            _ => records.destroy_note(&name)?,
        }
    }
    Ok(())
}

pub(crate) fn all_accounts(records: &mut Records<'_>) -> Result<Vec<AccountRecord>, Error> {
    adopt(records)?;
    AccountRecord::all(records)
}

pub(crate) fn load_account(records: &mut Records<'_>, id: &str) -> Result<Option<AccountRecord>, Error> {
    if let Some(account) = AccountRecord::load(records, id)? {
        return Ok(Some(account));
    }
    adopt(records)?;
    AccountRecord::load(records, id)
}
