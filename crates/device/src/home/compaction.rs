//! Gives the disk back the room that sled keeps for records that have gone.

use std::collections::BTreeMap;

use crate::error::Error;
use crate::home::crypto::Vault;
use crate::home::files::{self, disk_error};
use crate::home::guard::HomeGuard;
use crate::home::paths::{DATABASE, TRIAL};
use crate::home::{rewrite, staging};

/// A database may be this many times the size of its records, and this many bytes more.
const SLACK: (u64, u64) = (3, 2 << 20);

/// Copies each record, still sealed, to a new database. After a crash the home has the old or the new.
pub(crate) fn compact_if_wasteful(mut guard: HomeGuard, vault: &Vault) -> Result<(), Error> {
    let home = guard.home.clone();
    let Some(records) = guard.records(vault)? else {
        return Ok(());
    };
    records.check_may_write()?;
    let records: BTreeMap<_, _> = records.all_sealed()?.into_iter().collect();
    guard.close_database();
    let bytes = records
        .iter()
        .map(|(place, it)| (place.len() + it.len()) as u64)
        .sum::<u64>();
    if files::size_of(&home.join(DATABASE)) <= SLACK.0 * bytes + SLACK.1 {
        return Ok(());
    }
    files::check_space(&home, 4 * bytes)?;

    // Whatever is staged under the current generation is moved in, so it gets there whole.
    let (draft, staged) = (home.join(TRIAL), staging::folder(&home, &vault.generation));
    let failed = |error| disk_error(&home, error);
    files::remove_folder(&draft)
        .and_then(|()| files::private_folder(&draft))
        .map_err(failed)?;
    rewrite::write_database(&home, &draft, &records)?;
    let move_in = || {
        files::sync_all_in(&draft)?;
        files::private_folder(&staged)?;
        files::rename(&draft, &staged.join(DATABASE))?;
        files::sync_folder_of(&staged)?;
        staging::settle(&home, guard.header.as_ref())
    };
    move_in().map_err(failed)
}
