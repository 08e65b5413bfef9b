use assent_net::Error as NetworkError;

/// Why a login gave no tokens. Each message gives the cause and the next step. It may quote outside text.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error("The request was denied on the device.")]
    Denied,
    #[error(
        "The request expired with no answer. Check that the user's device is listening, and ask again."
    )]
    Expired,
    #[error(
        "The tenant refused the request ({status} {code}): {description}. Correct that, and ask again."
    )]
    Refused {
        status: u16,
        code: String,
        description: String,
    },
    #[error("The tenant is busy or failing (HTTP {status}): {description}. Try again later.")]
    Unavailable { status: u16, description: String },
    #[error(
        "The ID token is not valid: {0}. Don't trust this login, and check the domain and client id."
    )]
    IdToken(String),
    #[error(
        "The tenant's reply can't be used: {0}. Check that the domain is the issuer of a server that has CIBA."
    )]
    BadReply(String),
    #[error(
        "The private key can't be used. Give an unencrypted RSA key of at least 2048 bits, in PEM form."
    )]
    Key,
    #[error(transparent)]
    Network(#[from] NetworkError),
}
