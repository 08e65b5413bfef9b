//! The ways to keep the key that seals a home.

pub(crate) mod biometrics;
pub(crate) mod keyring;
pub(crate) mod passphrase;
pub(crate) mod rotation;
pub(crate) mod system_keyring;
pub(crate) mod unlock;
