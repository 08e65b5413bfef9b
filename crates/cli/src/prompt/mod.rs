//! Asks the person at the terminal.

pub(crate) mod dialogue;
pub(crate) mod keyboard;
