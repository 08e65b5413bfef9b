//! A token's return values, in words.

use cryptoki::error::{Error as ModuleError, RvError};

use super::uri::TokenName;
use crate::error::{Error, Fault};

pub(super) fn explain(token: &TokenName, error: &ModuleError) -> Error {
    let (fault, what) = match error {
        ModuleError::Pkcs11(RvError::PinIncorrect | RvError::PinInvalid | RvError::PinLenRange, _) => (
            Fault::WrongPin,
            "refused that PIN, and Assent will not try it again. Check it first: a few wrong ones block the token".into(),
        ),
        ModuleError::Pkcs11(RvError::PinLocked | RvError::PinExpired, _) => return blocked(token),
        ModuleError::Pkcs11(RvError::DeviceMemory, _) => (
            Fault::Full,
            "is full. Delete keys that you no longer use with its own tools, or choose another".into(),
        ),
        ModuleError::Pkcs11(RvError::DeviceRemoved | RvError::TokenNotPresent | RvError::SessionClosed | RvError::SessionHandleInvalid, _) => {
            (Fault::Unavailable, "was taken out. Plug it in, and try again".into())
        }
        ModuleError::Pkcs11(code, function) => (
            Fault::Unavailable,
            format!("failed with {code:?} in {function:?}. Plug it in again, and check that its user may make and use RSA keys"),
        ),
        other => (Fault::Unavailable, format!("failed: {other}. Plug it in again")),
    };
    Error::new(
        fault,
        format!("The hardware token \"{}\" {what}.", token.label),
    )
}

pub(super) fn blocked(token: &TokenName) -> Error {
    let next =
        "Have it reset with the token's own tools, which takes its PUK or its administrator's PIN";
    Error::new(
        Fault::PinBlocked,
        format!(
            "The PIN of the hardware token \"{}\" is blocked or has expired. {next}.",
            token.label
        ),
    )
}
