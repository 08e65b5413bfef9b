use std::sync::Arc;

use rustls::client::WantsClientCert;
use rustls::pki_types::pem::PemObject;
use rustls::pki_types::{CertificateDer, PrivateKeyDer};
use rustls::sign::{CertifiedKey, SingleCertAndKey};
use rustls::{ClientConfig, ConfigBuilder, RootCertStore, WantsVerifier};

use crate::error::Error;

/// Whose certificates to trust: the platform's authorities, and any that are added.
#[derive(Clone, Debug, Default)]
pub struct Trust {
    extra: Vec<CertificateDer<'static>>,
    identity: Option<Arc<CertifiedKey>>,
}

impl Trust {
    /// Also trusts the certificate authorities in this PEM text.
    pub fn with_ca(mut self, pem: &str) -> Result<Self, Error> {
        for certificate in certificates(pem)? {
            RootCertStore::empty()
                .add(certificate.clone())
                .map_err(unusable)?;
            self.extra.push(certificate);
        }
        Ok(self)
    }

    /// Presents this certificate chain and key, both PEM, to servers that ask for one.
    pub fn with_client_certificate(mut self, chain: &str, key: &str) -> Result<Self, Error> {
        let key = PrivateKeyDer::from_pem_slice(key.as_bytes())
            .map_err(|_| unusable("no unencrypted private key was found"))?;
        let identity =
            CertifiedKey::from_der(certificates(chain)?, key, &provider()).map_err(unusable)?;
        self.identity = Some(Arc::new(identity));
        Ok(self)
    }

    #[doc(hidden)]
    pub fn tls(&self) -> Result<ClientConfig, Error> {
        let builder = self.verifying(builder()?)?;
        Ok(match &self.identity {
            Some(key) => {
                builder.with_client_cert_resolver(Arc::new(SingleCertAndKey::from(key.clone())))
            }
            None => builder.with_no_client_auth(),
        })
    }

    /// For plain HTTP, which would otherwise pay for reading the platform's authorities.
    pub(crate) fn nobody() -> Result<ClientConfig, Error> {
        Ok(builder()?
            .with_root_certificates(RootCertStore::empty())
            .with_no_client_auth())
    }

    #[cfg(not(target_os = "android"))]
    fn verifying(
        &self,
        builder: Builder<WantsVerifier>,
    ) -> Result<Builder<WantsClientCert>, Error> {
        use rustls_platform_verifier::Verifier;

        let provider = builder.crypto_provider().clone();
        // On Windows, extra roots take a second chain engine even if there are none.
        let verifier = if self.extra.is_empty() {
            Verifier::new(provider)
        } else {
            Verifier::new_with_extra_roots(self.extra.clone(), provider)
        }
        .map_err(unusable)?;
        Ok(builder
            .dangerous()
            .with_custom_certificate_verifier(Arc::new(verifier)))
    }

    /// Android's verifier can't take an extra authority.
    #[cfg(target_os = "android")]
    fn verifying(
        &self,
        builder: Builder<WantsVerifier>,
    ) -> Result<Builder<WantsClientCert>, Error> {
        let mut roots = RootCertStore {
            roots: webpki_roots::TLS_SERVER_ROOTS.to_vec(),
        };
        roots.add_parsable_certificates(self.extra.clone());
        Ok(builder.with_root_certificates(roots))
    }
}

type Builder<State> = ConfigBuilder<ClientConfig, State>;

fn builder() -> Result<Builder<WantsVerifier>, Error> {
    ClientConfig::builder_with_provider(Arc::new(provider()))
        .with_safe_default_protocol_versions()
        .map_err(unusable)
}

#[allow(
    deprecated,
    reason = "ring has no post-quantum key exchange, but it builds for phones with no C++ toolchain"
)]
fn provider() -> rustls::crypto::CryptoProvider {
    rustls::crypto::ring::default_provider()
}

fn certificates(pem: &str) -> Result<Vec<CertificateDer<'static>>, Error> {
    let found: Vec<_> = CertificateDer::pem_slice_iter(pem.as_bytes())
        .collect::<Result<_, _>>()
        .map_err(unusable)?;
    if found.is_empty() {
        Err(unusable("no certificate was found"))
    } else {
        Ok(found)
    }
}

fn unusable(cause: impl ToString) -> Error {
    Error::Certificates(cause.to_string())
}
