use assent_guardian::Secret;
use serde::Serialize;

/// How to keep the key that seals a home.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Lock {
    /// In the system keyring.
    Keyring,
    /// In the keyring, from where Assent fetches it only after [`Biometrics`](crate::Biometrics) agree. A
    /// phone's keyring holds it back until they do, and destroys it if the screen lock is removed.
    Biometrics,
    /// Behind this passphrase.
    Passphrase(Secret),
    /// In a file in the home, which only its owner can read.
    File,
    /// In the system keyring if it works, and else in a file.
    Automatic,
}

/// How a home's key is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum LockKind {
    /// In the system keyring.
    Keyring,
    /// In the system keyring, behind a biometric check.
    Biometrics,
    /// Behind a passphrase.
    Passphrase,
    /// In a file in the home.
    File,
}

impl LockKind {
    /// Whether a home with this lock stays shut until a person unlocks it.
    pub fn needs_a_person(self) -> bool {
        matches!(self, Self::Passphrase | Self::Biometrics)
    }

    pub(super) fn uses_keyring(self) -> bool {
        matches!(self, Self::Keyring | Self::Biometrics)
    }
}
