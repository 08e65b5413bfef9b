use std::net::SocketAddr;
use std::path::PathBuf;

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
    #[error(
        "Could not listen on {0}, the port that the state folder remembers: {1}. Free it, or name another \
         port and enroll the devices again."
    )]
    PortTaken(SocketAddr, std::io::Error),
    #[error(
        "\"{0}\" can't be a name on a certificate. Give a host name or an IP address, with no port."
    )]
    Name(String),
    #[error("The sandbox's state in {} can't be used: {problem}", .folder.display())]
    State { folder: PathBuf, problem: String },
}
