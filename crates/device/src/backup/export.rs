//! The home's codes in a form that other apps read. Push keys are never read here.

use assent_codes::exports::{self, Entry, File, PushAccount};
use assent_net::Secret;

use super::report::{ExportReport, PushOnly};
use crate::accounts::{codes, set_aside, store};
use crate::blocking::aside;
use crate::context::Context;
use crate::error::{Cause, Error, ErrorKind};
use crate::home::records::Records;
use crate::owner;
use crate::text::visible;

/// What a file is to be.
#[non_exhaustive]
pub enum ExportKind {
    /// An Aegis vault that this password opens. Only this counts as a backup.
    Vault(Secret),
    /// Links, which anyone can read.
    Links,
}

/// A file's content, which has been read again and found to hold every code.
#[derive(Clone)]
pub struct Export {
    text: Secret,
    /// For a backup, the ids of its codes.
    pub(super) held: Option<Vec<String>>,
    pub(super) report: ExportReport,
}

/// The texts of the QR codes that Google Authenticator imports.
#[non_exhaustive]
pub struct GoogleExport {
    /// One for each QR code.
    pub links: Vec<Secret>,
    /// What they hold.
    pub report: ExportReport,
}

#[derive(Default)]
pub(super) struct Gathered {
    pub(super) entries: Vec<Entry>,
    pub(super) ids: Vec<String>,
    pub(super) push_accounts: Vec<PushAccount>,
    pub(super) left_out: Vec<String>,
}

impl Export {
    /// What to write.
    pub fn bytes(&self) -> &[u8] {
        self.text.expose().as_bytes()
    }

    /// Fails if a file that is there may hold codes that could not be read this time.
    pub fn check_may_replace(&self) -> Result<(), Error> {
        if self.report.left_out.is_empty() {
            return Ok(());
        }
        let message = format!(
            "The file that is there was kept, because it may hold what can't be read now: {}. Choose another \
             name. To mend such an account, remove it and import the older file.",
            self.report.left_out.join(", ")
        );
        Err(Error::new(ErrorKind::HomeDamaged, message).because(Cause::OlderBackup))
    }
}

pub(crate) async fn export(
    context: &Context,
    kind: ExportKind,
    passphrase: Option<Secret>,
) -> Result<Export, Error> {
    if let ExportKind::Vault(password) = &kind {
        check_password(password)?;
    }
    let gathered = gather(context, passphrase).await?;
    if gathered.entries.is_empty()
        && (gathered.push_accounts.is_empty() || matches!(kind, ExportKind::Links))
    {
        return Err(nothing_to_export());
    }
    aside(move || write(gathered, &kind)).await
}

pub(crate) async fn for_google(
    context: &Context,
    passphrase: Option<Secret>,
) -> Result<GoogleExport, Error> {
    let mut gathered = gather(context, passphrase).await?;
    let unfit = gathered
        .entries
        .extract_if(.., |entry| !exports::fits_google(&entry.generator));
    gathered
        .left_out
        .extend(unfit.map(|entry| visible(&entry.name())));
    let links = exports::write_google(&gathered.entries)?;
    Ok(GoogleExport {
        links: links.iter().map(|link| link.as_str().into()).collect(),
        report: gathered.report(),
    })
}

pub(super) fn check_password(password: &Secret) -> Result<(), Error> {
    if password.expose().is_empty() {
        return Err(Error::new(
            ErrorKind::Usage,
            "The backup's password is empty. Choose one of several words.",
        ));
    }
    Ok(())
}

async fn gather(context: &Context, passphrase: Option<Secret>) -> Result<Gathered, Error> {
    owner::check(context, passphrase).await?;
    let gathered = context.update(|records| {
        set_aside::adopt(records)?;
        Gathered::from(records)
    });
    gathered.await
}

fn write(gathered: Gathered, kind: &ExportKind) -> Result<Export, Error> {
    let text: Secret = match kind {
        ExportKind::Vault(password) => exports::write_aegis(
            &gathered.entries,
            &gathered.push_accounts,
            password.expose(),
        )?
        .into(),
        ExportKind::Links => exports::write_links(&gathered.entries).as_str().into(),
    };
    let read = match (exports::read(text.expose())?, kind) {
        (File::Encrypted(vault), ExportKind::Vault(password)) => vault.open(password.expose())?,
        (File::Plain(_, links), ExportKind::Links) => links,
        _ => Default::default(),
    };
    let generators = |entries: &[Entry]| {
        entries
            .iter()
            .map(|it| it.generator.clone())
            .collect::<Vec<_>>()
    };
    if generators(&read.entries) != generators(&gathered.entries) {
        return Err(Error::other(
            "an export did not hold the codes that were put in it",
        ));
    }
    let report = gathered.report();
    Ok(Export {
        text,
        held: matches!(kind, ExportKind::Vault(_)).then_some(gathered.ids),
        report,
    })
}

impl Gathered {
    pub(super) fn from(records: &Records<'_>) -> Result<Self, Error> {
        let (sound, unusable) = store::list(records)?;
        let mut gathered = Self {
            left_out: unusable.into_iter().map(|it| it.label).collect(),
            ..Self::default()
        };
        for account in sound {
            let shown = account.shown();
            if let Some(host) = shown.host {
                gathered.push_accounts.push(PushAccount {
                    label: shown.label.clone(),
                    user: shown.user,
                    host,
                });
            }
            if account.codes.is_none() {
                continue;
            }
            // One damaged secret must not keep the others out of a backup.
            let generator = match codes::load(records, &account) {
                Err(error) if error.kind() == ErrorKind::HomeDamaged => {
                    gathered.left_out.push(shown.label);
                    continue;
                }
                other => other?,
            };
            gathered.ids.push(codes::id(records, &generator)?);
            gathered.entries.push(Entry {
                label: account.label.filter(|label| !label.is_empty()),
                colour: Some(account.colour),
                note: account.note,
                groups: account.groups,
                ..Entry::new(&account.issuer, &account.user, generator)
            });
        }
        Ok(gathered)
    }

    fn report(&self) -> ExportReport {
        ExportReport {
            codes: self.entries.len(),
            counted: self
                .entries
                .iter()
                .filter(|it| it.generator.counter().is_some())
                .count(),
            push_accounts: self.push_accounts.iter().map(PushOnly::from).collect(),
            left_out: self.left_out.clone(),
        }
    }
}

fn nothing_to_export() -> Error {
    Error::new(
        ErrorKind::Unsupported,
        "This home has no codes to export. Check that it is the right one.",
    )
    .because(Cause::NoCodes)
}
