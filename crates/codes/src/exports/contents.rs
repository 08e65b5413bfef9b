//! What a file holds, whichever app wrote it.

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::error::{ENTRY_LIMIT, FileError};
use crate::error::Error;
use crate::generator::{Generator, Written};
use crate::key::letters;
use crate::label::{tidy_groups, tidy_name, tidy_note};
use crate::link::{ENTES_OWN, OtpLink, check_secret};

/// Whose format a file has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "apps' names")]
#[non_exhaustive]
pub enum Format {
    Google,
    Links,
    Aegis,
    TwoFas,
    Ente,
    Bitwarden,
    Proton,
    Assent,
    Spreadsheet,
    AndOtp,
    FreeOtp,
    Raivo,
    Stratum,
}

/// All that Assent takes from a file.
#[derive(Clone, Debug, Default)]
pub struct Contents {
    /// The codes, in the file's order.
    pub entries: Vec<Entry>,
    /// The codes that can't be taken.
    pub skipped: Vec<Skipped>,
    /// Which parts of Google Authenticator's exports it has.
    pub parts: Vec<Part>,
    /// For a backup of Assent's own: the accounts whose keys stayed behind.
    pub push_accounts: Option<Vec<PushAccount>>,
}

/// One account's codes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The service. It may be empty.
    pub issuer: String,
    /// The person's name or address there. It may be empty.
    pub user: String,
    /// What the person calls it, if that is not its issuer.
    pub label: Option<String>,
    /// Its colour in Assent.
    pub colour: Option<String>,
    /// What the person wrote about it. It may be empty.
    pub note: String,
    /// The names of the groups that it is in.
    pub groups: Vec<String>,
    /// What makes its codes.
    pub generator: Generator,
}

/// An entry that is not taken.
#[derive(Clone, Debug)]
pub struct Skipped {
    /// Its number in the file, or in a list its line, from 1.
    pub number: usize,
    /// Its service and user, as far as they are known.
    pub name: String,
    /// Why it is not.
    pub reason: Reason,
}

/// Why an entry is not taken.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// The person had deleted it.
    Trashed,
    /// It is an invitation to enroll for pushes.
    Invitation,
    /// It would give no code, or a wrong one. This says why, in English.
    Unusable(String),
}

/// One QR code of an export from Google Authenticator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Part {
    /// The same in all parts of one export. Newer ones have 0.
    pub batch: i32,
    /// From 1.
    pub number: u32,
    /// How many parts the export has.
    pub count: u32,
}

/// An account that approves with a key, which no file holds.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[allow(missing_docs, reason = "an account's names")]
pub struct PushAccount {
    pub label: String,
    pub user: String,
    pub host: String,
}

/// An entry's place and names, before it is known whether it can be taken.
#[derive(Clone, Copy, Default)]
pub(super) struct Named<'a> {
    pub(super) number: usize,
    pub(super) issuer: &'a str,
    pub(super) user: &'a str,
}

impl Format {
    /// Its name. That of one that is no app's is in English.
    pub fn name(self) -> &'static str {
        match self {
            Self::Google => "Google Authenticator",
            Self::Links => "a list of links",
            Self::Aegis => "Aegis",
            Self::TwoFas => "2FAS",
            Self::Ente => "Ente Auth",
            Self::Bitwarden => "Bitwarden",
            Self::Proton => "Proton Authenticator",
            Self::Assent => "Assent",
            Self::Spreadsheet => "a password manager's CSV",
            Self::AndOtp => "andOTP",
            Self::FreeOtp => "FreeOTP+",
            Self::Raivo => "Raivo",
            Self::Stratum => "Stratum",
        }
    }
}

impl Entry {
    /// The names are trimmed, and cut to a length that a list can show.
    pub fn new(issuer: &str, user: &str, generator: Generator) -> Self {
        Self {
            issuer: tidy_name(issuer),
            user: tidy_name(user),
            label: None,
            colour: None,
            note: String::new(),
            groups: Vec::new(),
            generator,
        }
    }

    /// Sets the note and the groups, within the limits.
    pub(super) fn file_under<'a>(
        &mut self,
        note: Option<&str>,
        groups: impl IntoIterator<Item = &'a String>,
    ) {
        (self.note, self.groups) = (tidy_note(note.unwrap_or_default()), tidy_groups(groups));
    }

    /// Its service and user, for a message.
    pub fn name(&self) -> String {
        joined(self.service(), &self.user)
    }

    /// What the person calls its service, for a format that has room for only one name.
    pub(super) fn service(&self) -> &str {
        self.label.as_ref().unwrap_or(&self.issuer)
    }
}

impl Contents {
    /// Takes an entry or skips it, and gives it if it was taken.
    pub(super) fn add(
        &mut self,
        named: Named<'_>,
        written: Written<'_>,
    ) -> Result<Option<&mut Entry>, FileError> {
        if let Err(error) = check_secret(written.secret) {
            return self.skip(named, error.into()).map(|()| None);
        }
        // An app that let its user type a secret keeps a last letter that makes no whole byte, and ignores it.
        let mut secret = letters(written.secret);
        if matches!(secret.len() % 8, 1 | 3 | 6)
            && secret.ends_with(|c| matches!(c, 'A'..='Z' | '2'..='7'))
        {
            secret.pop();
        }
        match Generator::new(Written {
            secret: &secret,
            ..written
        }) {
            Ok(generator) => {
                self.check_room()?;
                self.entries
                    .push(Entry::new(named.issuer, named.user, generator));
                Ok(self.entries.last_mut())
            }
            Err(error) => self.skip(named, error.into()).map(|()| None),
        }
    }

    /// `named` stands in for a name that the link does not have. The file's name for the service, where
    /// it has one of its own, is the one that the person knows.
    pub(super) fn add_link(
        &mut self,
        named: Named<'_>,
        link: Result<OtpLink, Error>,
    ) -> Result<(), FileError> {
        let link = match link {
            Ok(link) => link,
            Err(error) => return self.skip(named, error.into()),
        };
        let label = link.label();
        let own_name = Some(named.issuer).filter(|name| {
            !name.trim().is_empty()
                && !label.issuer.is_empty()
                && !label.issuer.eq_ignore_ascii_case(name.trim())
        });
        let named = Named {
            issuer: if label.issuer.is_empty() {
                named.issuer
            } else {
                &label.issuer
            },
            user: if label.user.is_empty() {
                named.user
            } else {
                &label.user
            },
            ..named
        };
        // An app that was shown Guardian's invitation keeps all of it, and makes codes from its secret.
        if link.is_pipush()
            || link.is_direct()
            || link.get("enrollment_tx_id").is_some() && link.get("secret").is_none()
        {
            return self.skip(named, Reason::Invitation);
        }
        let display = EntesDisplay::of(&link);
        if display.trashed {
            return self.skip(named, Reason::Trashed);
        }
        match link.written() {
            Ok(written) => {
                if let Some(entry) = self.add(named, written)? {
                    entry.label = own_name.or(label.full_name.as_deref()).map(tidy_name);
                    entry.file_under(display.note.as_deref(), &display.tags);
                }
                Ok(())
            }
            Err(error) => self.skip(named, error.into()),
        }
    }

    pub(super) fn skip(&mut self, named: Named<'_>, reason: Reason) -> Result<(), FileError> {
        self.check_room()?;
        let name = joined(&tidy_name(named.issuer), &tidy_name(named.user));
        self.skipped.push(Skipped {
            number: named.number,
            name,
            reason,
        });
        Ok(())
    }

    pub(super) fn skip_unreadable(&mut self, number: usize) -> Result<(), FileError> {
        let reason = Reason::Unusable("its fields are not those of a code".into());
        self.skip(
            Named {
                number,
                ..Named::default()
            },
            reason,
        )
    }

    fn check_room(&self) -> Result<(), FileError> {
        if self.entries.len() + self.skipped.len() < ENTRY_LIMIT {
            Ok(())
        } else {
            Err(FileError::TooMany)
        }
    }
}

impl From<Error> for Reason {
    fn from(error: Error) -> Self {
        Self::Unusable(match error {
            Error::NotALink {
                found: "two_step", ..
            } => "it holds only half of a two-step secret".into(),
            // That message would name a web address's host.
            Error::NotALink { .. } => "it is neither a link nor a key".into(),
            other => other.to_string(),
        })
    }
}

/// What Ente says of an entry, in JSON inside its link. It keeps deleted entries too.
struct EntesDisplay {
    trashed: bool,
    note: Option<String>,
    tags: Vec<String>,
}

impl EntesDisplay {
    /// Each member is read alone, so that an odd one can't bring a deleted entry back.
    fn of(link: &OtpLink) -> Self {
        let json = link
            .get(ENTES_OWN)
            .and_then(|json| serde_json::from_str::<Value>(json).ok());
        let json = json.unwrap_or_default();
        Self {
            trashed: json["trashed"] == true,
            note: json["note"].as_str().map(Into::into),
            tags: Vec::deserialize(&json["tags"]).unwrap_or_default(),
        }
    }
}

fn joined(service: &str, user: &str) -> String {
    match (service, user) {
        ("", name) | (name, "") => name.into(),
        _ => format!("{service} ({user})"),
    }
}
