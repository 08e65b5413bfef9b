use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use reqwest::RequestBuilder;
use ring::rand::{SystemRandom, generate};
use ring::signature::{RSA_PKCS1_SHA256, RsaKeyPair};
use rustls::pki_types::PrivateKeyDer;
use rustls::pki_types::pem::PemObject;
use serde_json::json;

use crate::error::Error;

const RESERVED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'_')
    .remove(b'.')
    .remove(b'~');

/// How an application proves who it is. Keys and certificates are PEM.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Authentication {
    /// The client secret, by HTTP Basic.
    SecretBasic(Secret),
    /// The client secret, in the body.
    SecretPost(Secret),
    /// An RSA private key, which signs an assertion ([RFC 7523](https://www.rfc-editor.org/rfc/rfc7523)).
    PrivateKeyJwt(Secret),
    /// A certificate in the TLS handshake ([RFC 8705](https://www.rfc-editor.org/rfc/rfc8705)).
    Mtls {
        /// The certificate chain.
        certificate: String,
        /// Its private key.
        key: Secret,
    },
    /// A certificate in headers, as a proxy in front of a custom domain forwards it.
    ForwardedMtls {
        /// The certificate.
        certificate: String,
        /// The custom domain's `cname-api-key`.
        cname_api_key: Secret,
    },
}

impl Authentication {
    /// Adds the proof and the form. `now` is the tenant's time, as far as it is known.
    pub(crate) fn apply(
        &self,
        request: RequestBuilder,
        client_id: &str,
        issuer: &str,
        now: i64,
        form: &[(&str, &str)],
    ) -> Result<RequestBuilder, Error> {
        let escape = |text: &str| utf8_percent_encode(text, RESERVED).to_string();
        let with = |request: RequestBuilder, extra: &[(&str, &str)]| {
            request.form(&[&[("client_id", client_id)], form, extra].concat())
        };
        Ok(match self {
            Self::SecretBasic(secret) => with(
                request.basic_auth(escape(client_id), Some(escape(secret.expose()))),
                &[],
            ),
            Self::SecretPost(secret) => with(request, &[("client_secret", secret.expose())]),
            Self::PrivateKeyJwt(key) => {
                let kind = "urn:ietf:params:oauth:client-assertion-type:jwt-bearer";
                let assertion = assertion(key, client_id, issuer, now).ok_or(Error::Key)?;
                with(
                    request,
                    &[
                        ("client_assertion_type", kind),
                        ("client_assertion", &assertion),
                    ],
                )
            }
            Self::Mtls { .. } => with(request, &[]),
            Self::ForwardedMtls {
                certificate,
                cname_api_key,
            } => with(request, &[])
                .header("client-certificate", escape(certificate))
                .header("client-certificate-ca-verified", "SUCCESS")
                .header("cname-api-key", cname_api_key.expose()),
        })
    }
}

fn assertion(pem: &Secret, client_id: &str, issuer: &str, now: i64) -> Option<String> {
    let key = match PrivateKeyDer::from_pem_slice(pem.expose().as_bytes()).ok()? {
        PrivateKeyDer::Pkcs1(der) => RsaKeyPair::from_der(der.secret_pkcs1_der()).ok()?,
        der => RsaKeyPair::from_pkcs8(der.secret_der()).ok()?,
    };
    let random = SystemRandom::new();
    let jti = BASE64URL.encode(generate::<[u8; 16]>(&random).ok()?.expose());
    let claims = json!({"iss": client_id, "sub": client_id, "aud": issuer, "iat": now, "exp": now + 60, "jti": jti});
    let message = [r#"{"alg":"RS256","typ":"JWT"}"#, &claims.to_string()]
        .map(|part| BASE64URL.encode(part))
        .join(".");
    let mut signature = vec![0; key.public().modulus_len()];
    key.sign(
        &RSA_PKCS1_SHA256,
        &random,
        message.as_bytes(),
        &mut signature,
    )
    .ok()?;
    Some(format!("{message}.{}", BASE64URL.encode(signature)))
}
