//! Web push encryption: [RFC 8291](https://www.rfc-editor.org/rfc/rfc8291)'s `aes128gcm`, and the
//! `aesgcm` of its fourth draft. A push is always one record.

use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use p256::elliptic_curve::sec1::ToSec1Point;
use p256::{PublicKey, SecretKey};
use ring::aead::{AES_128_GCM, Aad, LessSafeKey, Nonce, UnboundKey};
use ring::hmac;
use serde::{Deserialize, Serialize};
use zeroize::Zeroizing;

use super::wire::Data;

/// What senders encrypt to, in base64url.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(super) struct Keys {
    pub(super) private: Secret,
    pub(super) auth: Secret,
}

impl Keys {
    /// The uncompressed point.
    pub(super) fn public(&self) -> Option<Vec<u8>> {
        Some(
            self.secret()?
                .public_key()
                .to_sec1_point(false)
                .as_bytes()
                .into(),
        )
    }

    pub(super) fn decrypt(&self, message: &Data) -> Option<Vec<u8>> {
        if message.header("content-encoding") == Some("aes128gcm") {
            return self.aes128gcm(&message.raw_data);
        }
        let parameter = |header, name| {
            base64(
                message
                    .header(header)?
                    .split([';', ','])
                    .find_map(|part| part.trim().strip_prefix(name))?,
            )
        };
        self.aesgcm(
            &parameter("crypto-key", "dh=")?,
            &parameter("encryption", "salt=")?,
            &message.raw_data,
        )
    }

    fn aes128gcm(&self, body: &[u8]) -> Option<Vec<u8>> {
        let (salt, rest) = body.split_at_checked(16)?;
        let (&[.., id_length], rest) = rest.split_first_chunk::<5>()?;
        let (sender, record) = rest.split_at_checked(id_length.into())?;
        let material = self.material(
            sender,
            &[b"WebPush: info\0", &self.public()?[..], sender].concat(),
        )?;
        let mut plain = open(
            salt,
            &material,
            b"Content-Encoding: aes128gcm\0",
            b"Content-Encoding: nonce\0",
            record,
        )?;
        let delimiter = plain
            .iter()
            .rposition(|byte| *byte != 0)
            .filter(|at| plain[*at] == 2)?;
        plain.truncate(delimiter);
        Some(plain)
    }

    fn aesgcm(&self, sender: &[u8], salt: &[u8], record: &[u8]) -> Option<Vec<u8>> {
        let material = self.material(sender, b"Content-Encoding: auth\0")?;
        let context = [b"P-256\0\0\x41", &self.public()?[..], b"\0\x41", sender].concat();
        let info =
            |what: &str| [format!("Content-Encoding: {what}\0").as_bytes(), &context].concat();
        let plain = open(salt, &material, &info("aesgcm"), &info("nonce"), record)?;
        let (padding, rest) = plain.split_first_chunk()?;
        rest.get(u16::from_be_bytes(*padding).into()..)
            .map(Vec::from)
    }

    fn material(&self, sender: &[u8], info: &[u8]) -> Option<Zeroizing<Vec<u8>>> {
        let shared = self
            .secret()?
            .diffie_hellman(&PublicKey::from_sec1_bytes(sender).ok()?);
        Some(hkdf(
            &base64(self.auth.expose())?,
            shared.raw_secret_bytes(),
            info,
        ))
    }

    fn secret(&self) -> Option<SecretKey> {
        SecretKey::from_slice(&Zeroizing::new(base64(self.private.expose())?)).ok()
    }
}

fn open(
    salt: &[u8],
    material: &[u8],
    key_info: &[u8],
    nonce_info: &[u8],
    record: &[u8],
) -> Option<Vec<u8>> {
    let key = LessSafeKey::new(
        UnboundKey::new(&AES_128_GCM, &hkdf(salt, material, key_info)[..16]).ok()?,
    );
    let nonce = Nonce::try_assume_unique_for_key(&hkdf(salt, material, nonce_info)[..12]).ok()?;
    key.open_in_place(nonce, Aad::empty(), &mut record.to_vec())
        .ok()
        .map(|plain| plain.to_vec())
}

/// The first 32 bytes of HKDF-SHA-256, as RFC 8291 spells it out.
fn hkdf(salt: &[u8], material: &[u8], info: &[u8]) -> Zeroizing<Vec<u8>> {
    let mac = |key: &[u8], data: &[u8]| hmac::sign(&hmac::Key::new(hmac::HMAC_SHA256, key), data);
    Zeroizing::new(
        mac(mac(salt, material).as_ref(), &[info, &[1]].concat())
            .as_ref()
            .into(),
    )
}

/// Senders differ in padding and quoting.
fn base64(text: &str) -> Option<Vec<u8>> {
    BASE64URL.decode(text.trim_matches(['"', '='])).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_example_of_rfc_8291_decrypts_and_no_damaged_copy_does() {
        let keys = Keys {
            private: "q1dXpw3UpT5VOmu_cf_v6ih07Aems3njxI-JWgLcM94".into(),
            auth: "BTBZMqHH6r4Tts7J_aSIgg".into(),
        };
        let body = base64(
            "DGv6ra1nlYgDCS1FRnbzlwAAEABBBP4z9KsN6nGRTbVYI_c7VJSPQTBtkgcy27mlmlMoZIIgDll6e3vCYLocInmYWAmS6Tlz\
             AC8wEqKK6PBru3jl7A_yl95bQpu6cVPTpK4Mqgkf1CXztLVBSt2Ks3oZwbuwXPXLWyouBWLVWGNWQexSgSxsj_Qulcy4a-fN",
        )
        .unwrap();
        assert_eq!(
            keys.aes128gcm(&body).unwrap(),
            b"When I grow up, I want to be a watermelon"
        );
        assert!(
            (0..body.len())
                .step_by(5)
                .all(|length| keys.aes128gcm(&body[..length]).is_none())
        );
    }
}
