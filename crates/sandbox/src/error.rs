use std::net::SocketAddr;

/// Why a sandbox could not do what was asked.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each message documents its variant")]
#[non_exhaustive]
pub enum Error {
    #[error("line {line}: {problem}")]
    Config { line: usize, problem: String },
    #[error("Could not listen on {0}: {1}. Choose another address; port 0 picks a free port.")]
    Listen(SocketAddr, std::io::Error),
    #[error(
        "\"{0}\" can't be the sandbox's URL. Give an origin, such as https://sandbox.test:8443."
    )]
    Url(String),
    #[error("Could not set up TLS: {0}. Check that the temporary folder can be written.")]
    Tls(String),
    #[error("The sandbox refused: {0}")]
    Refused(String),
}
