/// Why no usable reply came from a server.
#[derive(Debug, Clone, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error(
        "\"{address}\" is not a server's address: {why}. Give one like acme.guardian.auth0.com."
    )]
    BadAddress { address: String, why: String },
    #[error(
        "{host} would be reached without encryption. Use HTTPS: plain HTTP is for loopback only."
    )]
    Insecure { host: String },
    #[error(
        "Could not connect to {host}: {cause}. Check the network, and that the server is running."
    )]
    Unreachable { host: String, cause: String },
    #[error(
        "No secure connection to {host}: {cause}. If its certificate comes from a private CA, \
         that CA must be trusted first."
    )]
    Tls { host: String, cause: String },
    #[error(
        "No secure connection to {host}: its certificate is a CA's, as most self-signed ones are, and \
         can't stand for a server. Its administrator must have a CA issue it one."
    )]
    CaAsServer { host: String },
    #[error(
        "{host} does not speak HTTPS, which an address with no scheme stands for. If it is a sandbox \
         with plain HTTP on this machine, give it as http://{host}."
    )]
    NotTls { host: String },
    #[error(
        "{host} did not reply within {seconds} seconds, so the request timed out. Try again later."
    )]
    TimedOut { host: String, seconds: u64 },
    #[error("The connection to {host} broke before it replied: {cause}. Try again.")]
    Dropped { host: String, cause: String },
    #[error(
        "{host} answered with a redirect ({status}), which Assent never follows. If this network has a \
         sign-in page, sign in there first; if the server has moved, enroll again."
    )]
    Redirect { host: String, status: u16 },
    #[error(
        "The reply from {host} is too large: the limit is 1 MiB. Tell the service's administrator."
    )]
    TooLarge { host: String },
    #[error("The certificate settings can't be used: {0}. Give certificates and keys in PEM form.")]
    Certificates(String),
}

impl Error {
    /// Whether the server may have acted on the request all the same.
    pub fn may_have_arrived(&self) -> bool {
        matches!(
            self,
            Self::TimedOut { .. } | Self::Dropped { .. } | Self::TooLarge { .. }
        )
    }
}

type Cause = dyn std::error::Error + 'static;

/// `io::Error::source` skips the error that it wraps, and that is where rustls's errors are.
pub(crate) fn causes(error: &Cause) -> impl Iterator<Item = &Cause> {
    std::iter::successors(Some(error), |error| {
        match error.downcast_ref::<std::io::Error>() {
            Some(io) => io.get_ref().map(|inner| inner as &Cause),
            None => (*error).source(),
        }
    })
}

pub(crate) fn root_cause(error: &Cause) -> String {
    causes(error)
        .last()
        .map(ToString::to_string)
        .unwrap_or_default()
}
