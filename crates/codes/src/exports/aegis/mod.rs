//! [Aegis's vault](https://github.com/beemdevelopment/Aegis/blob/master/docs/vault.md), which is also
//! Assent's backup. Assent's own members are named `assent`, and other readers pass them over.

pub(super) mod key;
pub(super) mod read;
mod vault;
pub(super) mod write;
