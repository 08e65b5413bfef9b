//! How the app was started.

use std::path::PathBuf;

pub(crate) fn has_flag(flag: &str) -> bool {
    std::env::args_os().any(|argument| argument == flag)
}

pub(crate) fn variable(name: &str) -> Option<PathBuf> {
    std::env::var_os(name)
        .filter(|value| !value.is_empty())
        .map(PathBuf::from)
}
