//! The names in a home.

use std::path::{Path, PathBuf};

pub(super) const HEADER: &str = "home.json";
pub(super) const KEY_FILE: &str = "home.key";
pub(super) const DATABASE: &str = "db";
pub(super) const KEYS: &str = "keys";
pub(super) const PUSH_COUNT: &str = "pushes.count";
pub(super) const TRIAL: &str = "db.trial";

pub(super) fn key_paths(home: &Path, partition: &str) -> (PathBuf, PathBuf) {
    let committed = home.join(KEYS).join(partition);
    (committed.clone(), committed.with_extension("loose"))
}
