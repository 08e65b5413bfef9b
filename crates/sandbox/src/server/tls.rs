//! A server that asks for a client certificate without demanding one.

use std::sync::Arc;

use rustls::client::danger::HandshakeSignatureValid;
use rustls::crypto::{WebPkiSupportedAlgorithms, verify_tls12_signature, verify_tls13_signature};
use rustls::pki_types::{CertificateDer, UnixTime};
use rustls::server::danger::{ClientCertVerified, ClientCertVerifier};
use rustls::{DigitallySignedStruct, DistinguishedName, ServerConfig, SignatureScheme};
use tokio_rustls::TlsAcceptor;

use crate::crypto::authority::Authority;

/// Its certificate has these names, and those of loopback.
pub(crate) fn acceptor(
    authority: &Authority,
    mut names: Vec<String>,
) -> Result<TlsAcceptor, Box<dyn std::error::Error>> {
    names.extend(["localhost", "127.0.0.1", "::1"].map(Into::into));
    let (certificate, key) = authority.issue(names)?;
    #[allow(
        deprecated,
        reason = "a test server needs no post-quantum key exchange"
    )]
    let provider = Arc::new(rustls::crypto::ring::default_provider());
    let config = ServerConfig::builder_with_provider(provider.clone())
        .with_safe_default_protocol_versions()?
        .with_client_cert_verifier(Arc::new(ProofOfKey(
            provider.signature_verification_algorithms,
        )))
        .with_single_cert(vec![certificate], key.into())?;
    Ok(Arc::new(config).into())
}

/// The handshake proves that the peer holds the certificate's key. Whether it is the right
/// certificate depends on the `client_id`, which comes later.
#[derive(Debug)]
struct ProofOfKey(WebPkiSupportedAlgorithms);

type Verified<T> = Result<T, rustls::Error>;

impl ClientCertVerifier for ProofOfKey {
    fn client_auth_mandatory(&self) -> bool {
        false
    }

    fn root_hint_subjects(&self) -> &[DistinguishedName] {
        &[]
    }

    fn verify_client_cert(
        &self,
        _: &CertificateDer<'_>,
        _: &[CertificateDer<'_>],
        _: UnixTime,
    ) -> Verified<ClientCertVerified> {
        Ok(ClientCertVerified::assertion())
    }

    fn verify_tls12_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Verified<HandshakeSignatureValid> {
        verify_tls12_signature(message, certificate, signature, &self.0)
    }

    fn verify_tls13_signature(
        &self,
        message: &[u8],
        certificate: &CertificateDer<'_>,
        signature: &DigitallySignedStruct,
    ) -> Verified<HandshakeSignatureValid> {
        verify_tls13_signature(message, certificate, signature, &self.0)
    }

    fn supported_verify_schemes(&self) -> Vec<SignatureScheme> {
        self.0.supported_schemes()
    }
}
