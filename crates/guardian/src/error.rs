use assent_net::Error as NetworkError;

/// What can go wrong. Each message gives the cause and the next step. It may quote outside text.
#[derive(Debug, Clone, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error(
        "This is not an enrollment link: {0}. Copy the whole link, which starts with otpauth://."
    )]
    BadLink(String),
    #[error("This link could be misread: {0}. Copy the link alone, on one line.")]
    UnclearLink(String),
    #[error("The text holds {0} different links. Add them one at a time.")]
    SeveralLinks(usize),
    #[error("This is not an enrollment link: it is {what}.")]
    NotALink {
        /// One word for what it is, such as `web`, `wifi`, `export`, `passkey`, `contact`, `microsoft`,
        /// `two_step`, `key`, `text` or `empty`.
        found: &'static str,
        /// The same in English, with the next step.
        what: String,
    },
    #[error(
        "This is not a Guardian push: {0}. Give the push's JSON as FCM, APNs or SNS carries it."
    )]
    BadPush(String),
    #[error("The push is too large: the limit is 256 KiB. Check that this is the right file.")]
    PushTooLarge,
    #[error("The device key can't be used: {0}.")]
    Key(String),
    #[doc(hidden)]
    #[error(transparent)]
    KeyStore(assent_keys::Error),
    #[error(
        "The enrollment ticket has expired or was already used. Ask the service for a new one."
    )]
    TicketRefused,
    #[error(
        "This user already has a device enrolled. Remove it at the service, then enroll again."
    )]
    AlreadyEnrolled,
    #[error("The request has expired. Start it again from the application that asked.")]
    Expired,
    #[error(
        "The request is no longer open: it was already answered, perhaps on another device, or has \
         expired. If it is still needed, start it again."
    )]
    NoLongerOpen,
    #[error("The server no longer knows this device. Remove the account, then enroll again.")]
    DeviceUnknown,
    #[error(
        "The outcome is unconfirmed: the request went out, but no confirmation came back ({0}). \
         Check at the service whether it took effect."
    )]
    Unconfirmed(String),
    #[error(
        "The server refused the request ({status} {code}): {message}. If it happens again, tell the \
         service's administrator."
    )]
    Refused {
        status: u16,
        code: String,
        message: String,
    },
    #[error(
        "The server is busy or failing (HTTP {status}). Try again {}.",
        .retry_after.map_or("later".into(), |seconds| format!("in {seconds} seconds"))
    )]
    Unavailable {
        status: u16,
        retry_after: Option<u64>,
    },
    #[error("The server's reply can't be used: {0}. Tell the service's administrator.")]
    BadReply(String),
    #[error(transparent)]
    Network(#[from] NetworkError),
}

impl From<assent_codes::Error> for Error {
    fn from(error: assent_codes::Error) -> Self {
        match error {
            assent_codes::Error::BadLink(why) => Self::BadLink(why),
            assent_codes::Error::Unclear(why) => Self::UnclearLink(why),
            assent_codes::Error::Several(count) => Self::SeveralLinks(count),
            assent_codes::Error::NotALink { found, what } => Self::NotALink { found, what },
        }
    }
}

impl From<assent_keys::Error> for Error {
    fn from(error: assent_keys::Error) -> Self {
        match error.fault {
            assent_keys::Fault::Other => Self::Key(error.message),
            _ => Self::KeyStore(error),
        }
    }
}
