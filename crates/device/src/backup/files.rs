//! The files of one import, as they are gathered and unlocked.

use std::collections::{BTreeMap, BTreeSet};
use std::io::Read;

use assent_codes::exports::{Contents, Encrypted, Entry, File, FileError, Format};
use assent_net::Secret;
use icu_normalizer::{ComposingNormalizer, DecomposingNormalizer};
use zeroize::Zeroizing;

use super::report::{MissingParts, SkipReason, SkippedEntry};
use crate::error::{Error, ErrorKind, Remedy};
use crate::input::exports::export;
use crate::text::visible;

/// What has been read, and is not in the home yet. It holds secrets.
#[derive(Clone, Default)]
pub struct Import {
    pub(super) open: Vec<(Format, Contents)>,
    pub(super) unreadable: Vec<SkippedEntry>,
    encrypted: Vec<Encrypted>,
}

impl Import {
    /// Adds a file or a picture.
    pub fn read(&mut self, source: impl Read) -> Result<(), Error> {
        self.add(export(source)?);
        Ok(())
    }

    /// Adds a file that was read elsewhere. A QR code that is scanned twice counts once.
    pub fn add(&mut self, file: File) {
        match file {
            File::Plain(Format::Google, new)
                if self
                    .open
                    .iter()
                    .any(|(_, old)| old.parts == new.parts && old.entries == new.entries) => {}
            File::Plain(format, contents) => self.open.push((format, contents)),
            File::Encrypted(file) => self.encrypted.push(file),
        }
    }

    /// Has the report name a file that can't be read.
    pub fn skip(&mut self, name: &str, why: &str) {
        self.unreadable.push(SkippedEntry {
            name: visible(name),
            reason: SkipReason::Unreadable,
            message: visible(why.trim_end_matches('.')),
        });
    }

    /// The app whose file is the next to need a password.
    pub fn locked_by(&self) -> Option<&'static str> {
        self.encrypted.first().map(|file| file.format().name())
    }

    /// Opens that file. It may block for many seconds.
    pub fn unlock(&mut self, password: &Secret) -> Result<(), Error> {
        let Some(file) = self.encrypted.first() else {
            return Ok(());
        };
        for spelling in spellings(password.expose()) {
            match file.open(&spelling) {
                Err(FileError::WrongPassword) => {}
                opened => {
                    let contents = opened?;
                    // Its first backups had no mark on the outside.
                    let format = if contents.push_accounts.is_some() {
                        Format::Assent
                    } else {
                        file.format()
                    };
                    self.open.push((format, contents));
                    self.encrypted.remove(0);
                    return Ok(());
                }
            }
        }
        Err(if file.is_a_guess() {
            unknown_or_old()
        } else {
            FileError::WrongPassword.into()
        })
    }

    /// Fails if a file still needs its password.
    pub fn check_unlocked(&self) -> Result<(), Error> {
        let Some(app) = self.locked_by() else {
            return Ok(());
        };
        if self.encrypted.first().is_some_and(Encrypted::is_a_guess) {
            return Err(unknown_or_old());
        }
        let message = format!("This file of {app} is encrypted. Give its password.");
        Err(Error::new(ErrorKind::WrongFilePassword, message).with_remedy(Remedy::GiveFilePassword))
    }

    /// Fails if one of Google Authenticator's exports lacks a part.
    pub fn check_whole(&self) -> Result<(), Error> {
        let missing: Vec<_> = self
            .missing_parts()
            .iter()
            .map(MissingParts::to_string)
            .collect();
        if missing.is_empty() {
            return Ok(());
        }
        let message = format!(
            "{} Nothing was added. Give every part at once.",
            missing.join(" ")
        );
        Err(Error::new(ErrorKind::MissingParts, message).with_remedy(Remedy::AllowPartial))
    }

    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.open.iter().flat_map(|(_, contents)| &contents.entries)
    }

    pub(super) fn missing_parts(&self) -> Vec<MissingParts> {
        let mut exports: BTreeMap<_, BTreeSet<u32>> = BTreeMap::new();
        for part in self.open.iter().flat_map(|(_, contents)| &contents.parts) {
            exports
                .entry((part.batch, part.count))
                .or_default()
                .insert(part.number);
        }
        let mut missing = Vec::new();
        for ((_, count), seen) in exports {
            let numbers: Vec<u32> = (1..=count)
                .filter(|number| !seen.contains(number))
                .collect();
            if !numbers.is_empty() {
                missing.push(MissingParts { numbers, count });
            }
        }
        missing
    }
}

fn unknown_or_old() -> Error {
    Error::from(FileError::UnknownFormat)
        .and("If it is an old, encrypted backup of andOTP, give its right password.")
}

/// Keyboards differ in whether "é" is one character or two, and these formats take the bytes as they are.
fn spellings(password: &str) -> Vec<Zeroizing<String>> {
    let composed = ComposingNormalizer::new_nfc().normalize(password);
    let decomposed = DecomposingNormalizer::new_nfd().normalize(password);
    let mut all: Vec<Zeroizing<String>> = vec![password.to_owned().into()];
    for other in [composed, decomposed] {
        if other != password {
            all.push(other.into_owned().into());
        }
    }
    all
}
