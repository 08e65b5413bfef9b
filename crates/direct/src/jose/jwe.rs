//! Compact JWE (RFC 7516) with A256GCM, under a shared key (`dir`) or one that is agreed (`ECDH-ES`).

use ring::aead::{AES_256_GCM, Aad, LessSafeKey, Nonce, UnboundKey};
use ring::agreement::{ECDH_P256, EphemeralPrivateKey, UnparsedPublicKey, agree_ephemeral};
use ring::digest::{Context, Digest, SHA256};
use ring::rand::{SystemRandom, generate};
use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::jose::encoding::{decode, encode, json};
use crate::jose::jwk::Jwk;

const ENC: &str = "A256GCM";
const DIRECT: &str = "dir";
const AGREED: &str = "ECDH-ES";

/// A key that opens one message, and exists only in memory.
pub struct Ephemeral {
    private: EphemeralPrivateKey,
    public: Jwk,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Header {
    alg: String,
    enc: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    epk: Option<Jwk>,
}

pub(crate) fn encrypt(key: &[u8], text: &str) -> Result<String, Error> {
    seal(key, DIRECT, None, text)
}

pub(crate) fn decrypt(key: &[u8], jwe: &str) -> Option<String> {
    header(jwe, DIRECT)?;
    open(key, jwe)
}

pub(crate) fn encrypt_for(recipient: &Jwk, text: &str) -> Result<String, Error> {
    let own = Ephemeral::generate()?;
    let epk = own.public.clone();
    let key = own
        .agree(recipient)
        .ok_or(Error::BadLink("its key is not a point on P-256"))?;
    seal(key.as_ref(), AGREED, Some(epk), text)
}

impl Ephemeral {
    /// Makes a P-256 key.
    pub fn generate() -> Result<Self, Error> {
        let private = EphemeralPrivateKey::generate(&ECDH_P256, &SystemRandom::new())?;
        let public = Jwk::from_point(private.compute_public_key()?.as_ref());
        let public = public.ok_or(Error::Cryptography)?;
        Ok(Self { private, public })
    }

    /// What a sender encrypts for.
    pub fn public(&self) -> &Jwk {
        &self.public
    }

    /// Opens a message, and is spent whether or not that works.
    pub fn decrypt(self, jwe: &str) -> Option<String> {
        open(self.agree(&header(jwe, AGREED)?.epk?)?.as_ref(), jwe)
    }

    /// RFC 7518, section 4.6.2, with no names for the parties. ring checks that the point is on the curve.
    fn agree(self, other: &Jwk) -> Option<Digest> {
        let other = UnparsedPublicKey::new(&ECDH_P256, other.point()?);
        let derive = |shared: &[u8]| {
            let [round, name_length, no_name, bits] =
                [1, ENC.len() as u32, 0, 256].map(u32::to_be_bytes);
            let mut hash = Context::new(&SHA256);
            for part in [
                &round,
                shared,
                &name_length,
                ENC.as_bytes(),
                &no_name,
                &no_name,
                &bits,
            ] {
                hash.update(part);
            }
            hash.finish()
        };
        agree_ephemeral(self.private, &other, derive).ok()
    }
}

fn header(jwe: &str, alg: &str) -> Option<Header> {
    let header: Header = serde_json::from_slice(&decode(jwe.split('.').next()?)?).ok()?;
    (header.alg == alg && header.enc == ENC).then_some(header)
}

fn seal(key: &[u8], alg: &str, epk: Option<Jwk>, text: &str) -> Result<String, Error> {
    let (alg, enc) = (alg.into(), ENC.into());
    let header = encode(json(&Header { alg, enc, epk })?);
    let nonce: [u8; 12] = generate(&SystemRandom::new())?.expose();
    let mut bytes = Vec::from(text);
    let tag = LessSafeKey::new(UnboundKey::new(&AES_256_GCM, key)?).seal_in_place_separate_tag(
        Nonce::assume_unique_for_key(nonce),
        Aad::from(&header),
        &mut bytes,
    )?;
    let (nonce, bytes, tag) = (encode(nonce), encode(bytes), encode(tag));
    Ok(format!("{header}..{nonce}.{bytes}.{tag}"))
}

fn open(key: &[u8], jwe: &str) -> Option<String> {
    let [header, "", nonce, bytes, tag] = jwe.splitn(5, '.').collect::<Vec<_>>()[..] else {
        return None;
    };
    let nonce = Nonce::try_assume_unique_for_key(&decode(nonce)?).ok()?;
    let tag = decode(tag).filter(|it| it.len() == AES_256_GCM.tag_len())?;
    let mut bytes = zeroize::Zeroizing::new([decode(bytes)?, tag].concat());
    let key = LessSafeKey::new(UnboundKey::new(&AES_256_GCM, key).ok()?);
    let plain = key
        .open_in_place(nonce, Aad::from(header), &mut bytes)
        .ok()?;
    Some(std::str::from_utf8(plain).ok()?.into())
}
