//! andOTP's backup: plain, encrypted, or encrypted as its first versions did it.

use ring::digest::{SHA256, digest};
use serde::Deserialize;
use serde_json::value::RawValue;
use zeroize::Zeroizing;

use super::ciphers::open_gcm;
use super::contents::{Contents, Format, Named};
use super::error::FileError;
use super::file::File;
use super::json::{self, Setting};
use super::kdf::Kdf;
use crate::generator::Written;

/// The app draws its number of rounds from near 150,000.
const LIKELY_ROUNDS: std::ops::RangeInclusive<u32> = 1000..=2_000_000;
const SALT: usize = 12;
const NONCE: usize = 12;
/// Of the shortest entry, with the nonce and the tag.
const SHORTEST: usize = 80;

#[derive(Deserialize)]
struct Item {
    secret: Zeroizing<String>,
    r#type: String,
    issuer: Option<String>,
    label: Option<String>,
    algorithm: Option<String>,
    digits: Option<Setting>,
    period: Option<Setting>,
    counter: Option<Setting>,
    tags: Option<Vec<String>>,
}

pub(super) fn contents(text: &[u8]) -> Result<Contents, FileError> {
    let mut contents = Contents::default();
    for (number, item) in (1..).zip(json::parse::<Vec<&RawValue>>(text)?) {
        let Ok(item) = json::parse::<Item>(item.get().as_bytes()) else {
            contents.skip_unreadable(number)?;
            continue;
        };
        let label = item.label.as_deref().unwrap_or_default();
        let (issuer, user) = match &item.issuer {
            Some(issuer) => (issuer.as_str(), label),
            None => label.split_once(" - ").unwrap_or(("", label)),
        };
        let user = user.strip_prefix(&format!("{issuer}:")).unwrap_or(user);
        let [digits, period, counter] = [item.digits, item.period, item.counter].map(json::text);
        let written = Written {
            kind: Some(&item.r#type),
            secret: &item.secret,
            algorithm: item.algorithm.as_deref(),
            digits: digits.as_deref(),
            period: period.as_deref(),
            counter: counter.as_deref(),
        };
        if let Some(entry) = contents.add(
            Named {
                number,
                issuer,
                user,
            },
            written,
        )? {
            entry.file_under(None, item.tags.iter().flatten());
        }
    }
    Ok(contents)
}

/// Neither form has a mark. The newer starts with its rounds, and the older could be any noise.
pub(super) fn encrypted(bytes: &[u8]) -> Result<File, FileError> {
    let (rounds, rest) = bytes
        .split_first_chunk()
        .filter(|_| bytes.len() >= SHORTEST && is_noise(bytes))
        .ok_or(FileError::UnknownFormat)?;
    let (rounds, (salt, sealed)) = (u32::from_be_bytes(*rounds), rest.split_at(SALT));
    let kdf = LIKELY_ROUNDS
        .contains(&rounds)
        .then(|| Kdf::pbkdf2_sha1(rounds.into(), salt.into()))
        .transpose()?;
    let (is_a_guess, newer, older) = (kdf.is_none(), sealed.to_vec(), bytes.to_vec());
    let open = |key: &[u8], sealed: &[u8]| open_gcm(key, &sealed[..NONCE], &[], &sealed[NONCE..]);
    let mut file = File::encrypted(Format::AndOtp, move |password| {
        let key = kdf.as_ref().map(|kdf| kdf.derive(password)).transpose()?;
        let plain = key.and_then(|key| open(&*key, &newer));
        let plain = plain.or_else(|| open(digest(&SHA256, password.as_bytes()).as_ref(), &older));
        contents(&plain.ok_or(FileError::WrongPassword)?)
    });
    if let File::Encrypted(file) = &mut file {
        file.is_a_guess = is_a_guess;
    }
    Ok(file)
}

/// Whether its start is like a ciphertext, in which few bytes repeat and about half are past 127.
fn is_noise(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(256)];
    let (mut counts, mut high) = ([0; 256], 0);
    for byte in start {
        counts[usize::from(*byte)] += 1;
        high += usize::from(*byte > 127);
    }
    counts.iter().all(|count| *count < 12) && (start.len() / 5..start.len() * 4 / 5).contains(&high)
}
