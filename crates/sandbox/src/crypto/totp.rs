//! RFC 6238 with SHA-1, six digits and 30 seconds, as Auth0 has it.

use data_encoding::BASE32_NOPAD;
use hmac::{Hmac, KeyInit, Mac};
use sha1::Sha1;

use crate::crypto::random::random_bytes;
use crate::crypto::secrets::same_secret;

const PERIOD: i64 = 30;

/// In base32.
pub(crate) fn new_secret() -> String {
    BASE32_NOPAD.encode(&random_bytes::<20>())
}

/// The time step that a code is for: the present one, or one to either side.
pub(crate) fn step_of(secret: &str, given: &str, now: i64) -> Option<i64> {
    let step = now / PERIOD;
    (step - 1..=step + 1)
        .rfind(|step| code(secret, *step).is_some_and(|it| same_secret(given, &it)))
}

fn code(secret: &str, step: i64) -> Option<String> {
    let key = BASE32_NOPAD.decode(secret.as_bytes()).ok()?;
    let mac = Hmac::<Sha1>::new_from_slice(&key).ok()?;
    let digest = mac.chain_update(step.to_be_bytes()).finalize().into_bytes();
    let offset = usize::from(digest.last()? & 0x0f);
    let number = u32::from_be_bytes(*digest[offset..].first_chunk()?) & 0x7fff_ffff;
    Some(format!("{:06}", number % 1_000_000))
}
