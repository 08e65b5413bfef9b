//! The sandbox's own certificate authority.

use rcgen::{
    BasicConstraints, CertificateParams, DnType, Error, ExtendedKeyUsagePurpose, IsCa, Issuer,
    KeyPair, KeyUsagePurpose,
};
use rustls::pki_types::{CertificateDer, PrivatePkcs8KeyDer};
use serde::{Deserialize, Serialize};

/// Both are PEM.
#[derive(Deserialize, Serialize)]
pub(crate) struct Authority {
    pub(crate) certificate: String,
    key: String,
}

impl Authority {
    pub(crate) fn generate() -> Result<Self, Error> {
        let key = KeyPair::generate()?;
        Ok(Self {
            certificate: parameters().self_signed(&key)?.pem(),
            key: key.serialize_pem(),
        })
    }

    /// A server's certificate for these names, and its key.
    pub(crate) fn issue(
        &self,
        names: Vec<String>,
    ) -> Result<(CertificateDer<'static>, PrivatePkcs8KeyDer<'static>), Error> {
        let mut server = CertificateParams::new(names)?;
        server
            .distinguished_name
            .push(DnType::CommonName, "Assent sandbox");
        server.extended_key_usages = vec![ExtendedKeyUsagePurpose::ServerAuth];
        server.use_authority_key_identifier_extension = true;
        let key = KeyPair::generate()?;
        let issuer = Issuer::new(parameters(), KeyPair::from_pem(&self.key)?);
        Ok((
            server.signed_by(&key, &issuer)?.into(),
            key.serialize_der().into(),
        ))
    }
}

/// A stored CA signs under this name, so it must not change.
fn parameters() -> CertificateParams {
    let mut ca = CertificateParams::default();
    ca.distinguished_name
        .push(DnType::CommonName, "Assent sandbox CA");
    ca.is_ca = IsCa::Ca(BasicConstraints::Constrained(0));
    ca.key_usages = vec![KeyUsagePurpose::KeyCertSign];
    ca
}
