//! The certificate that goes with the token key, for libraries that read `x5c` and not the key's numbers.

use rcgen::{
    CertificateParams, DnType, Error, PKCS_RSA_SHA256, PublicKeyData, SignatureAlgorithm,
    SigningKey,
};
use ring::rand::SystemRandom;
use ring::rsa::KeyPair;
use ring::signature::RSA_PKCS1_SHA256;

pub(super) struct RsaSigner<'a>(pub(super) &'a KeyPair);

impl RsaSigner<'_> {
    /// In DER. One key always gives the same, so it need not be stored.
    pub(super) fn certificate(&self) -> Result<Vec<u8>, Error> {
        let mut parameters = CertificateParams::default();
        parameters
            .distinguished_name
            .push(DnType::CommonName, "Assent sandbox tokens");
        Ok(parameters.self_signed(self)?.der().to_vec())
    }
}

impl PublicKeyData for RsaSigner<'_> {
    fn der_bytes(&self) -> &[u8] {
        self.0.public().as_ref()
    }

    fn algorithm(&self) -> &'static SignatureAlgorithm {
        &PKCS_RSA_SHA256
    }
}

impl SigningKey for RsaSigner<'_> {
    fn sign(&self, message: &[u8]) -> Result<Vec<u8>, Error> {
        let mut signature = vec![0; self.0.public().modulus_len()];
        let signed = self.0.sign(
            &RSA_PKCS1_SHA256,
            &SystemRandom::new(),
            message,
            &mut signature,
        );
        signed
            .map(|()| signature)
            .map_err(|_| Error::RingUnspecified)
    }
}
