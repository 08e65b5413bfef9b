//! The keys and certificates that a config names.

use std::path::Path;

use jsonwebtoken::DecodingKey;
use toml::Spanned;

use crate::config::mistake::Mistake;

/// Auth0 takes a certificate in place of the key in it, and many teams have only that at hand.
pub(super) fn public_key(pem: &[u8]) -> Option<DecodingKey> {
    let text = String::from_utf8_lossy(pem);
    // `from_rsa_pem` reads the first block, and takes a private key too, which no signature matches.
    let labels = ["PUBLIC KEY", "RSA PUBLIC KEY", "CERTIFICATE"];
    let start = labels
        .iter()
        .find_map(|label| text.find(&format!("-----BEGIN {label}-----")))?;
    DecodingKey::from_rsa_pem(text[start..].as_bytes()).ok()
}

pub(super) fn pem_file<T>(
    folder: &Path,
    name: &Spanned<String>,
    kind: &str,
    read: impl Fn(&[u8]) -> Option<T>,
) -> Result<T, Mistake> {
    let (at, path) = (name.span().start, folder.join(name.get_ref()));
    let pem = std::fs::read(&path)
        .map_err(|error| (at, format!("can't read {}: {error}", path.display())))?;
    let pem = pem.strip_prefix("\u{feff}".as_bytes()).unwrap_or(&pem);
    if matches!(
        pem,
        [0x30, 0x82, _, _, 2, 1, 3, ..] | [0x30, 0x80, 2, 1, 3, ..]
    ) {
        let next = "Make PEM of it: openssl pkcs12 -in FILE -nokeys -out FILE.pem";
        return Err((
            at,
            format!(
                "{} is a PKCS #12 bundle (.p12 or .pfx). {next}",
                path.display()
            ),
        ));
    }
    // PEM is ASCII, so without these bytes UTF-16 and UTF-32 are too.
    let pem: Vec<u8> = pem
        .iter()
        .copied()
        .filter(|byte| !matches!(byte, 0 | 0xfe | 0xff))
        .collect();
    read(&pem).ok_or_else(|| {
        (
            at,
            format!("{} holds no {kind} in PEM form", path.display()),
        )
    })
}
