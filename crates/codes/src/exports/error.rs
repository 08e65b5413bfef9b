/// Why a whole file can't be read or written. Each message gives the next step.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum FileError {
    #[error(
        "This is not an export that Assent reads. It reads Google Authenticator's QR codes and links, lists of \
         otpauth:// links, a password manager's CSV that has codes, and the files of Aegis, 2FAS, Ente Auth, Bitwarden, \
         Proton Authenticator, andOTP, FreeOTP+, Raivo and Stratum."
    )]
    UnknownFormat,
    #[error("The file is cut short. Export it again, and copy all of it.")]
    Cut,
    #[error(
        "The file seems to be cut short in its last line. Export it again or, if it is whole, add a line break at its end."
    )]
    LastLineCut,
    #[error("The file is damaged: {0}. Export it again.")]
    Damaged(String),
    #[error(
        "The file is of version {0} of its format, which Assent does not know. Update Assent, or export a list of links."
    )]
    UnknownVersion(u64),
    #[error(
        "The password is wrong, or the file is damaged. Give the password that was chosen when it was exported."
    )]
    WrongPassword,
    #[error(
        "Only the app that wrote this file can open it. Export it again, protected by a password."
    )]
    NoPassword,
    #[error(
        "The file asks for {0} to check its password, which is more than any app uses. Export it again with the app's usual settings."
    )]
    TooCostly(String),
    #[error("The file has more than {ENTRY_LIMIT} entries, which is the limit. Split it.")]
    TooMany,
    #[error("The file has more than {CELL_LIMIT} lines and cells, which is the limit. Split it.")]
    TooManyCells,
    #[error("The system gave no {0}. Close other programs, and try again.")]
    System(&'static str),
}

pub(super) const ENTRY_LIMIT: usize = 20_000;
/// Each costs time and memory, even an empty one.
pub(super) const CELL_LIMIT: usize = 4_000_000;

pub(super) fn damaged(what: &str) -> FileError {
    FileError::Damaged(what.into())
}

pub(super) fn check_version(version: u64, newest: u64) -> Result<(), FileError> {
    if (1..=newest).contains(&version) {
        Ok(())
    } else {
        Err(FileError::UnknownVersion(version))
    }
}
