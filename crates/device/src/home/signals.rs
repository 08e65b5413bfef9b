//! How a process learns of another's writes without taking a turn at the home.

use std::path::Path;
use std::time::SystemTime;

use crate::home::paths::{KEYS, PUSH_COUNT};

/// Changes whenever any process stores a push. It takes no guard.
pub(crate) fn pushes_stored(home: &Path) -> u64 {
    let bytes = std::fs::read(home.join(PUSH_COUNT)).unwrap_or_default();
    bytes.try_into().map_or(0, u64::from_le_bytes)
}

/// Changes whenever any process adds or removes an account. It takes no guard.
pub(crate) fn accounts_changed_at(home: &Path) -> Option<SystemTime> {
    std::fs::metadata(home.join(KEYS)).ok()?.modified().ok()
}
