//! The ciphers that the apps use. Each that is authenticated gives `None` unless the key is right and the data whole.

use aes::Aes256;
use cbc::cipher::block_padding::Pkcs7;
use cbc::cipher::{BlockModeDecrypt, KeyIvInit};
use orion::hazardous::aead::streaming::{self, StreamXChaCha20Poly1305};
use ring::aead::{AES_256_GCM, Aad, LessSafeKey, NONCE_LEN, Nonce, UnboundKey};
use ring::rand::{SecureRandom, SystemRandom};
use ring::{hkdf, hmac};
use zeroize::Zeroizing;

use super::error::FileError;

pub(super) type Plain = Zeroizing<Vec<u8>>;

/// What AES-256-GCM makes of a text.
pub(super) struct Sealed {
    pub(super) nonce: [u8; NONCE_LEN],
    pub(super) ciphertext: Vec<u8>,
    pub(super) tag: Vec<u8>,
}

/// AES-256-GCM. `data` ends in its tag.
pub(super) fn open_gcm(key: &[u8], nonce: &[u8], associated: &[u8], data: &[u8]) -> Option<Plain> {
    let key = LessSafeKey::new(UnboundKey::new(&AES_256_GCM, key).ok()?);
    let nonce = Nonce::try_assume_unique_for_key(nonce).ok()?;
    let mut plain = Zeroizing::new(data.to_vec());
    let length = key
        .open_in_place(nonce, Aad::from(associated), &mut plain)
        .ok()?
        .len();
    plain.truncate(length);
    Some(plain)
}

pub(super) fn seal_gcm(key: &[u8; 32], plain: &[u8]) -> Result<Sealed, FileError> {
    let failed = |_| FileError::System("cipher");
    let key = LessSafeKey::new(UnboundKey::new(&AES_256_GCM, key).map_err(failed)?);
    let (nonce, mut ciphertext) = (random()?, plain.to_vec());
    let tag = key.seal_in_place_separate_tag(
        Nonce::assume_unique_for_key(nonce),
        Aad::empty(),
        &mut ciphertext,
    );
    Ok(Sealed {
        nonce,
        ciphertext,
        tag: tag.map_err(failed)?.as_ref().into(),
    })
}

/// One message of libsodium's secretstream.
pub(super) fn open_secretstream(key: &[u8], header: &[u8], data: &[u8]) -> Option<Plain> {
    let key = streaming::SecretKey::try_from(key).ok()?;
    let header = streaming::Nonce::try_from(header).ok()?;
    let mut plain = Zeroizing::new(vec![0; data.len().checked_sub(streaming::ABYTES)?]);
    StreamXChaCha20Poly1305::new(&key, &header)
        .open_chunk(data, None, &mut plain)
        .ok()?;
    Some(plain)
}

/// Bitwarden's: AES-256-CBC and HMAC-SHA-256, each with a key that HKDF expands from this one.
pub(super) fn open_cbc_hmac(key: &[u8], iv: &[u8], data: &[u8], mac: &[u8]) -> Option<Plain> {
    let expanded = |purpose: &[u8]| {
        let mut out = Zeroizing::new([0; 32]);
        let key = hkdf::Prk::new_less_safe(hkdf::HKDF_SHA256, key);
        key.expand(&[purpose], hkdf::HKDF_SHA256)
            .ok()?
            .fill(&mut *out)
            .ok()?;
        Some(out)
    };
    let mac_key = hmac::Key::new(hmac::HMAC_SHA256, &*expanded(b"mac")?);
    hmac::verify(&mac_key, &[iv, data].concat(), mac).ok()?;
    open_cbc(&*expanded(b"enc")?, iv, data)
}

/// AES-256-CBC alone, which can't tell that a key is wrong or that the data was changed.
pub(super) fn open_cbc(key: &[u8], iv: &[u8], data: &[u8]) -> Option<Plain> {
    let cipher = cbc::Decryptor::<Aes256>::new_from_slices(key, iv).ok()?;
    let mut plain = Zeroizing::new(data.to_vec());
    let length = cipher.decrypt_padded::<Pkcs7>(&mut plain).ok()?.len();
    plain.truncate(length);
    Some(plain)
}

pub(super) fn random<const N: usize>() -> Result<[u8; N], FileError> {
    let mut bytes = [0; N];
    SystemRandom::new()
        .fill(&mut bytes)
        .map_err(|_| FileError::System("random numbers"))?;
    Ok(bytes)
}
