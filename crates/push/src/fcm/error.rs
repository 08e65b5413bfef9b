/// Why FCM could not be set up. Each message gives the cause and the next step.
#[derive(Debug, thiserror::Error)]
#[allow(missing_docs, reason = "each message documents its variant")]
pub enum Error {
    #[error(
        "This is a service-account key: a secret that lets its holder send pushes, and that belongs only in the \
         tenant's settings. Assent did not keep it. Give the client settings: a google-services.json, or the web config."
    )]
    ServiceAccount,
    #[error(
        "These are not Firebase client settings: {0}. Give a google-services.json, or the web config from the Firebase console."
    )]
    Config(String),
    #[error("A stand-in for FCM must have a loopback address, because it is for tests.")]
    NotLoopback,
    #[error(
        "Google refused the {step}: {reason}. Check the Firebase settings, and that the API key is not restricted to other apps."
    )]
    Refused { step: &'static str, reason: String },
    #[error("Google could not do the {step} now: {reason}. Try again later.")]
    Unavailable { step: &'static str, reason: String },
    #[error(transparent)]
    Network(#[from] assent_net::Error),
}
