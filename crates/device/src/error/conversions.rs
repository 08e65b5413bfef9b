//! The failures of the crates below this one.

use assent_guardian::{Error as GuardianError, NetworkError};
use assent_keys::Fault;
use assent_privacyidea::Error as PolledError;

use super::{Cause, Error, ErrorKind, Remedy};

impl From<GuardianError> for Error {
    fn from(error: GuardianError) -> Self {
        let kind = match &error {
            GuardianError::Network(error) => return error.clone().into(),
            GuardianError::KeyStore(error) => return error.clone().into(),
            GuardianError::BadLink(_) => ErrorKind::BadLink,
            GuardianError::NotALink { found, .. } => {
                let refused = Self::new(ErrorKind::BadLink, error.to_string()).having_found(found);
                return match *found {
                    "key" => refused.with_remedy(Remedy::GiveService),
                    "export" => refused.with_remedy(Remedy::Import),
                    _ => refused,
                };
            }
            GuardianError::UnclearLink(_) => {
                return Self::new(ErrorKind::BadLink, error.to_string()).because(Cause::Unclear);
            }
            GuardianError::SeveralLinks(_) => {
                return Self::new(ErrorKind::BadLink, error.to_string())
                    .because(Cause::Several)
                    .with_remedy(Remedy::Import);
            }
            GuardianError::BadPush(_) => ErrorKind::BadPush,
            GuardianError::PushTooLarge => ErrorKind::TooLarge,
            GuardianError::TicketRefused => ErrorKind::TicketRefused,
            GuardianError::AlreadyEnrolled => ErrorKind::AlreadyEnrolled,
            GuardianError::Expired => ErrorKind::Expired,
            GuardianError::NoLongerOpen => ErrorKind::NoLongerOpen,
            GuardianError::DeviceUnknown => ErrorKind::DeviceUnknown,
            GuardianError::Unconfirmed(_) => ErrorKind::Unconfirmed,
            GuardianError::Refused { .. } => ErrorKind::Refused,
            GuardianError::Unavailable { .. } => ErrorKind::ServerBusy,
            GuardianError::BadReply(_) => ErrorKind::BadReply,
            _ => ErrorKind::Other,
        };
        Self::new(kind, error.to_string())
    }
}

impl From<PolledError> for Error {
    fn from(error: PolledError) -> Self {
        let kind = match &error {
            PolledError::Network(error) => return error.clone().into(),
            PolledError::BadLink(_) => ErrorKind::BadLink,
            PolledError::BiometricsOnly => {
                return Self::new(ErrorKind::LockRequired, error.to_string())
                    .because(Cause::BiometricsOnly);
            }
            PolledError::KeyStore(error) => return error.clone().into(),
            PolledError::Key(_) => ErrorKind::Other,
            PolledError::LinkRefused => ErrorKind::TicketRefused,
            PolledError::TokenUnknown => ErrorKind::DeviceUnknown,
            PolledError::NotAccepted => {
                return Self::new(ErrorKind::DeviceUnknown, error.to_string())
                    .because(Cause::OrPolicy);
            }
            PolledError::BadChallenge(_) => ErrorKind::BadPush,
            PolledError::NoLongerOpen => ErrorKind::NoLongerOpen,
            PolledError::WrongChoice => ErrorKind::WrongChoice,
            PolledError::Unconfirmed(_) => ErrorKind::Unconfirmed,
            PolledError::Refused(_) | PolledError::Stranger(_) => ErrorKind::Refused,
            PolledError::Unavailable { .. } => ErrorKind::ServerBusy,
            PolledError::BadReply(_) => ErrorKind::BadReply,
        };
        Self::new(kind, error.to_string())
    }
}

impl From<assent_direct::Error> for Error {
    fn from(error: assent_direct::Error) -> Self {
        use assent_direct::Error as Direct;
        let kind = match &error {
            Direct::Network(error) => return error.clone().into(),
            Direct::KeyStore(error) => return error.clone().into(),
            Direct::BadLink(_) => ErrorKind::BadLink,
            Direct::LinkSpent | Direct::NoAsker => ErrorKind::TicketRefused,
            Direct::NoAccess { .. } => ErrorKind::Refused,
            Direct::Busy { .. } => ErrorKind::ServerBusy,
            Direct::NotARelay { .. } | Direct::Invalid(_) => ErrorKind::BadReply,
            Direct::TooLarge(_) => ErrorKind::TooLarge,
            Direct::NoLongerOpen => ErrorKind::NoLongerOpen,
            Direct::Unconfirmed => ErrorKind::Unconfirmed,
            Direct::Cryptography => ErrorKind::Other,
        };
        Self::new(kind, error.to_string())
    }
}

impl From<assent_keys::Error> for Error {
    fn from(error: assent_keys::Error) -> Self {
        let kind = match error.fault {
            Fault::Other => return GuardianError::Key(error.message).into(),
            Fault::PinNeeded => {
                return Self::new(ErrorKind::PinNeeded, error.message).with_remedy(Remedy::GivePin);
            }
            Fault::WrongPin => ErrorKind::WrongPin,
            Fault::PinBlocked => ErrorKind::PinBlocked,
            Fault::Gone => ErrorKind::KeyGone,
            Fault::Full => ErrorKind::KeyStoreFull,
            _ => ErrorKind::KeyStoreUnavailable,
        };
        Self::new(kind, error.message)
    }
}

impl From<NetworkError> for Error {
    fn from(error: NetworkError) -> Self {
        let kind = match error {
            NetworkError::BadAddress { .. } => ErrorKind::BadLink,
            NetworkError::Insecure { .. } => ErrorKind::Insecure,
            NetworkError::Tls { .. } => {
                return Self::new(ErrorKind::Tls, error.to_string()).with_remedy(Remedy::TrustCa);
            }
            NetworkError::CaAsServer { .. } => {
                return Self::new(ErrorKind::Tls, error.to_string()).because(Cause::SelfSigned);
            }
            NetworkError::NotTls { .. } => {
                return Self::new(ErrorKind::Tls, error.to_string()).because(Cause::PlainHttp);
            }
            NetworkError::TimedOut { .. } => ErrorKind::TimedOut,
            NetworkError::Redirect { .. } => ErrorKind::Redirected,
            NetworkError::TooLarge { .. } => ErrorKind::BadReply,
            NetworkError::Certificates(_) => ErrorKind::BadFile,
            _ => ErrorKind::Unreachable,
        };
        Self::new(kind, error.to_string())
    }
}

#[cfg(feature = "backup")]
impl From<assent_codes::exports::FileError> for Error {
    fn from(error: assent_codes::exports::FileError) -> Self {
        use assent_codes::exports::FileError;
        let (kind, cause) = match &error {
            FileError::UnknownFormat => {
                return Self::new(ErrorKind::UnknownFormat, error.to_string());
            }
            FileError::WrongPassword => {
                return Self::new(ErrorKind::WrongFilePassword, error.to_string());
            }
            FileError::System(_) => return Self::new(ErrorKind::Other, error.to_string()),
            FileError::Cut | FileError::Damaged(_) => (ErrorKind::BadFile, Cause::Damaged),
            FileError::LastLineCut => (ErrorKind::BadFile, Cause::LastLine),
            FileError::UnknownVersion(_) => (ErrorKind::BadFile, Cause::Version),
            FileError::NoPassword => (ErrorKind::BadFile, Cause::NoPassword),
            FileError::TooCostly(_) => (ErrorKind::TooLarge, Cause::Costly),
            FileError::TooMany | FileError::TooManyCells => (ErrorKind::TooLarge, Cause::Entries),
        };
        Self::new(kind, error.to_string()).because(cause)
    }
}
