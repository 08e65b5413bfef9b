//! How a process learns of another's writes without taking a turn at the home.

use std::io::Write;
use std::path::Path;
use std::time::SystemTime;

use crate::home::files;
use crate::home::paths::{KEYS, PUSH_COUNT};
use crate::home::records::Records;

/// Changes whenever any process stores a push. It takes no guard.
pub(crate) fn pushes_stored(home: &Path) -> u64 {
    let bytes = std::fs::read(home.join(PUSH_COUNT)).unwrap_or_default();
    bytes.try_into().map_or(0, u64::from_le_bytes)
}

/// Changes whenever any process adds or removes an account. It takes no guard.
pub(crate) fn accounts_changed_at(home: &Path) -> Option<SystemTime> {
    std::fs::metadata(home.join(KEYS)).ok()?.modified().ok()
}

/// Tells other processes that a push was stored, and gives the count before and after.
pub(crate) fn count_push(records: &mut Records<'_>) -> (u64, u64) {
    let before = pushes_stored(records.home);
    let file = files::open_private(&records.home.join(PUSH_COUNT));
    // The push itself is safe, and only another listener would hear of it late.
    match file.and_then(|mut file| file.write_all(&before.wrapping_add(1).to_le_bytes())) {
        Ok(()) => (before, before.wrapping_add(1)),
        Err(_) => (before, before),
    }
}
