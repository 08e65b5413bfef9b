//! An account that its server has accepted, but that the database could not take at that moment.
//! It waits in a sealed file, which needs no turn at the home, until any process can add it.

use std::path::Path;

use crate::accounts::store;
use crate::accounts::store::Found;
use crate::error::{Error, ErrorKind};
use crate::format::account::WholeAccount;
use crate::format::migration;
use crate::home::crypto::Vault;
use crate::home::notes;
use crate::home::records::Records;

pub(crate) fn put(home: &Path, vault: &Vault, account: &WholeAccount) -> Result<(), Error> {
    notes::write(home, vault, account)
}

/// Adds each account that was set aside, or that a migration had to pass over.
pub(crate) fn adopt(records: &mut Records<'_>) -> Result<(), Error> {
    for (name, account) in notes::list(records)? {
        match store::add(records, account) {
            Err(error) if error.kind() != ErrorKind::AlreadyEnrolled => return Err(error),
            _ => notes::destroy(records, &name)?,
        }
    }
    migration::convert_restored(records)
}

/// As [`store::find`], and looks among those too.
pub(crate) fn find(records: &mut Records<'_>, id: &str) -> Result<Option<Found>, Error> {
    if let found @ Some(Found::Sound(_)) = store::find(records, id)? {
        return Ok(found);
    }
    adopt(records)?;
    store::find(records, id)
}
