use rustls::pki_types::CertificateDer;

/// The certificate whose key the peer proved in the handshake.
#[derive(Clone)]
pub(crate) struct PeerCertificate(pub(crate) Option<CertificateDer<'static>>);

/// On a reply: the client that the call turned out to be from.
#[derive(Clone)]
pub(crate) struct CallingClient(pub(crate) String);
