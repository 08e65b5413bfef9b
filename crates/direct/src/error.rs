/// Why something did not get through.
#[derive(Clone, Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error(transparent)]
    Network(#[from] assent_net::Error),
    #[error(transparent)]
    KeyStore(#[from] assent_keys::Error),
    #[error("The pairing link can't be used: {0}. Ask for a new one.")]
    BadLink(&'static str),
    #[error(
        "This pairing link has been used, or has expired. Run `assent pair` again for a new one."
    )]
    LinkSpent,
    #[error(
        "The asker did not reply, so nothing was paired. A link works only while `assent pair` is waiting. Run that again."
    )]
    NoAsker,
    #[error(
        "The relay {host} refused access ({status}). Give an access token that may read and write its topics, in ASSENT_RELAY_TOKEN."
    )]
    NoAccess { host: String, status: u16 },
    #[error("The relay {host} is busy or failing ({status}). Try again later.")]
    Busy { host: String, status: u16 },
    #[error(
        "{host} replied with {status}, which an ntfy relay would not. Check the relay's address."
    )]
    NotARelay { host: String, status: u16 },
    #[error("{0}.")]
    Invalid(&'static str),
    #[error(
        "The request has {0} bytes, and the limit is 81,920, so nothing was sent. Send a summary and a hash of the rest."
    )]
    TooLarge(usize),
    #[error(
        "The asker no longer waits: it gave up, or took another device's answer. This answer was not taken."
    )]
    NoLongerOpen,
    #[error(
        "The answer was sent, but the asker has not confirmed it, so it may or may not have been taken. Check with the asker before it is asked again."
    )]
    Unconfirmed,
    #[error("The system gave no random numbers, or a cipher failed. Please report this.")]
    Cryptography,
}

impl Error {
    /// Whether a later try could get through with nothing changed.
    pub fn may_pass(&self) -> bool {
        match self {
            Self::Busy { .. } | Self::Network(assent_net::Error::Unreachable { .. }) => true,
            Self::Network(error) => error.may_have_arrived(),
            _ => false,
        }
    }
}

impl From<ring::error::Unspecified> for Error {
    fn from(_: ring::error::Unspecified) -> Self {
        Self::Cryptography
    }
}
