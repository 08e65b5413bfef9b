use std::collections::HashMap;
use std::sync::Arc;

use assent_keys::Signer;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use data_encoding::HEXLOWER;
use parking_lot::Mutex;
use ring::aead::{Aad, CHACHA20_POLY1305, LessSafeKey, NONCE_LEN, Nonce, UnboundKey};
use ring::hmac;
use ring::rand::{SecureRandom, SystemRandom};
use zeroize::Zeroizing;

use crate::error::Error;
use crate::home::kind::LockKind;

/// What the key for records is derived with.
pub(super) const RECORDS: &str = "records";

/// A sealing key. It is boxed so that moving it leaves no copy to be wiped.
#[derive(Clone)]
pub(super) struct DataKey(pub(super) Box<Zeroizing<[u8; 32]>>);

/// Every key of an unlocked home. Dropping it wipes them.
pub(crate) struct Vault {
    pub(super) home_id: String,
    /// Names this master key. Each change of lock starts another generation.
    pub(super) generation: String,
    pub(crate) lock: LockKind,
    pub(super) master: DataKey,
    pub(super) records: DataKey,
    /// It outlasts a change of lock, because a handled push leaves nothing but its name.
    pub(super) names: DataKey,
    /// By the key's id. Reading an RSA key costs as much as signing with it.
    pub(super) signers: Mutex<HashMap<String, Arc<dyn Signer>>>,
}

impl DataKey {
    pub(super) fn blank() -> Self {
        Self(Box::new(Zeroizing::new([0; 32])))
    }

    pub(super) fn random() -> Result<Self, Error> {
        let mut key = Self::blank();
        fill(key.0.as_mut_slice())?;
        Ok(key)
    }

    pub(super) fn from_bytes(bytes: &[u8]) -> Option<Self> {
        let mut key = Self::blank();
        (bytes.len() == key.0.len()).then(|| {
            key.0.copy_from_slice(bytes);
            key
        })
    }

    pub(super) fn to_text(&self) -> Zeroizing<String> {
        Zeroizing::new(BASE64URL.encode(self.0.as_slice()))
    }

    pub(super) fn from_text(text: &[u8]) -> Option<Self> {
        Self::from_bytes(&Zeroizing::new(BASE64URL.decode(text.trim_ascii()).ok()?))
    }

    /// A nonce, the ciphertext and its tag. `place` is bound in, so a value can't be moved elsewhere.
    pub(super) fn seal(&self, place: &str, plain: &[u8]) -> Result<Vec<u8>, Error> {
        let mut nonce = [0; NONCE_LEN];
        fill(&mut nonce)?;
        let mut sealed = Vec::with_capacity(NONCE_LEN + plain.len() + CHACHA20_POLY1305.tag_len());
        sealed.extend(nonce.iter().chain(plain));
        let cipher = self
            .cipher()
            .ok_or_else(|| Error::other("a key has the wrong length"))?;
        let tag = cipher.seal_in_place_separate_tag(
            Nonce::assume_unique_for_key(nonce),
            Aad::from(place),
            &mut sealed[NONCE_LEN..],
        );
        sealed.extend_from_slice(tag.map_err(Error::other)?.as_ref());
        Ok(sealed)
    }

    pub(super) fn open(&self, place: &str, sealed: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
        let (nonce, rest) = sealed.split_first_chunk()?;
        let mut plain = Zeroizing::new(rest.to_vec());
        let opened = self.cipher()?.open_in_place(
            Nonce::assume_unique_for_key(*nonce),
            Aad::from(place),
            &mut plain,
        );
        let length = opened.ok()?.len();
        plain.truncate(length);
        Some(plain)
    }

    fn cipher(&self) -> Option<LessSafeKey> {
        UnboundKey::new(&CHACHA20_POLY1305, self.0.as_slice())
            .ok()
            .map(LessSafeKey::new)
    }

    pub(super) fn derive(&self, purpose: &str) -> Self {
        let tag = hmac::sign(
            &hmac::Key::new(hmac::HMAC_SHA256, self.0.as_slice()),
            purpose.as_bytes(),
        );
        let mut key = Self::blank();
        key.0.copy_from_slice(tag.as_ref());
        key
    }
}

impl Vault {
    pub(super) fn new(
        home_id: String,
        generation: String,
        lock: LockKind,
        master: DataKey,
        names: DataKey,
    ) -> Self {
        let records = master.derive(RECORDS);
        Self {
            home_id,
            generation,
            lock,
            master,
            records,
            names,
            signers: Mutex::default(),
        }
    }

    /// A name for something that gives nothing of it away.
    pub(super) fn name(&self, of: &str) -> String {
        HEXLOWER.encode(&self.names.derive(of).0[..16])
    }
}

pub(crate) fn random_id() -> Result<String, Error> {
    let mut bytes = [0; 16];
    fill(&mut bytes)?;
    Ok(HEXLOWER.encode(&bytes))
}

fn fill(bytes: &mut [u8]) -> Result<(), Error> {
    SystemRandom::new()
        .fill(bytes)
        .map_err(|_| Error::other("the system gave no random numbers"))
}
