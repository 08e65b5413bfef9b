//! From gathered files to new accounts: all of them, or none.

use std::collections::HashSet;

use assent_codes::exports::{Contents, Entry, Reason, Skipped};

use super::files::Import;
use super::report::{ImportReport, ImportedEntry, PushOnly, SkipReason, SkippedEntry};
use super::status;
use crate::accounts::account::Colour;
use crate::accounts::store::Found;
use crate::accounts::{codes, store};
use crate::context::Context;
use crate::error::Error;
use crate::format::account::{AccountRecord, OwnerRecord, WholeAccount};
use crate::home::records::Records;
use crate::text::{variant, visible};

pub(crate) async fn preview(context: &Context, import: Import) -> Result<ImportReport, Error> {
    import.check_unlocked()?;
    if context.vault().await?.is_none() {
        return Ok(plan(&import, None)?.0);
    }
    context
        .view(move |records| Ok(plan(&import, Some(records))?.0))
        .await
}

pub(crate) async fn import(context: &Context, import: Import) -> Result<ImportReport, Error> {
    import.check_unlocked()?;
    let now = context.now();
    let report = context.update_or_create(move |records| {
        let (mut report, entries) = plan(&import, Some(records))?;
        let mut accounts = Vec::new();
        for (entry, shown) in entries.into_iter().zip(&mut report.added) {
            let id = codes::id(records, &entry.generator)?;
            shown.id = Some(id.clone());
            accounts.push(account(id, entry, now));
        }
        // First, so that a failure here adds nothing. It is true whether or not they are added.
        status::note_held(records, held_by_backups(&import, records)?)?;
        if !accounts.is_empty() {
            store::add_all(records, accounts)?;
        }
        for entry in import.entries() {
            codes::raise_counter(records, &entry.generator)?;
        }
        Ok(report)
    });
    let report = report.await?;
    context.changes.send_replace(());
    Ok(report)
}

/// The report, and the entries that it lists as added. With no records there is no home yet.
fn plan<'a>(
    import: &'a Import,
    records: Option<&Records<'_>>,
) -> Result<(ImportReport, Vec<&'a Entry>), Error> {
    let mut enrolled = records.map(store::all).transpose()?.unwrap_or_default();
    enrolled.retain(|account| account.enrollment.is_some());
    let home = records
        .map(|records| Home::read(records, &enrolled))
        .transpose()?;
    let mut report = ImportReport {
        missing_parts: import.missing_parts(),
        skipped: import.unreadable.clone(),
        ..ImportReport::default()
    };
    let (mut seen, mut new) = (HashSet::new(), Vec::new());
    for (format, contents) in &import.open {
        if !report.formats.iter().any(|name| name == format.name()) {
            report.formats.push(format.name().into());
        }
        report.skipped.extend(contents.skipped.iter().map(unusable));
        report.add_again.extend(to_add_again(contents, &enrolled));
        for (number, entry) in (1..).zip(&contents.entries) {
            let is_first = seen.insert(codes::identity(&entry.generator)?);
            if let Some(records) = records
                && codes::behind(records, &entry.generator)?.is_some()
            {
                report.raised.push(visible(&entry.name()));
            }
            let here = home
                .as_ref()
                .map(|home| home.has(entry))
                .transpose()?
                .flatten();
            match here.or((!is_first).then_some(SkipReason::Repeated)) {
                Some(reason) => {
                    report
                        .skipped
                        .push(skipped(&entry.name(), number, reason, explain(reason)))
                }
                None => new.push(entry),
            }
        }
    }
    report.raised.sort();
    report.raised.dedup();
    report.added = new.iter().map(|entry| shown(entry)).collect();
    Ok((report, new))
}

/// The codes that a home has.
struct Home<'a> {
    records: &'a Records<'a>,
    /// The ids that its push accounts' codes would have as accounts of their own.
    of_push_accounts: HashSet<String>,
}

impl<'a> Home<'a> {
    fn read(records: &'a Records<'a>, enrolled: &[AccountRecord]) -> Result<Self, Error> {
        let mut of_push_accounts = HashSet::new();
        for account in enrolled.iter().filter(|account| account.codes.is_some()) {
            of_push_accounts.insert(codes::id(records, &codes::load(records, account)?)?);
        }
        Ok(Self {
            records,
            of_push_accounts,
        })
    }

    fn has(&self, entry: &Entry) -> Result<Option<SkipReason>, Error> {
        let id = codes::id(self.records, &entry.generator)?;
        Ok(match store::find(self.records, &id)? {
            Some(Found::Sound(_)) => Some(SkipReason::AlreadyHere),
            Some(Found::Unusable(..)) => Some(SkipReason::DamagedHere),
            None => self
                .of_push_accounts
                .contains(&id)
                .then_some(SkipReason::AlreadyHere),
        })
    }
}

fn to_add_again(contents: &Contents, enrolled: &[AccountRecord]) -> Vec<PushOnly> {
    let here: Vec<_> = enrolled.iter().map(AccountRecord::shown).collect();
    let is_here = |listed: &PushOnly| {
        here.iter()
            .any(|it| it.user == listed.user && it.host.as_ref() == Some(&listed.host))
    };
    let listed = contents.push_accounts.iter().flatten().map(PushOnly::from);
    listed.filter(|it| !is_here(it)).collect()
}

/// Codes that come out of one of Assent's backups are in a backup.
fn held_by_backups(import: &Import, records: &Records<'_>) -> Result<Vec<String>, Error> {
    let backups = import
        .open
        .iter()
        .filter(|(_, contents)| contents.push_accounts.is_some());
    let entries = backups.flat_map(|(_, contents)| &contents.entries);
    entries
        .map(|entry| codes::id(records, &entry.generator))
        .collect()
}

fn account(id: String, entry: &Entry, now: i64) -> WholeAccount {
    let owner = OwnerRecord {
        id,
        issuer: entry.issuer.clone(),
        user: entry.user.clone(),
    };
    let mut new = WholeAccount::new(owner, entry.label.clone(), now);
    codes::attach(&mut new, &entry.generator);
    (new.account.note, new.account.groups) = (entry.note.clone(), entry.groups.clone());
    if let Some(colour) = entry
        .colour
        .as_ref()
        .filter(|it| variant::<Colour>(it).is_some())
    {
        new.account.colour.clone_from(colour);
    }
    new
}

fn shown(entry: &Entry) -> ImportedEntry {
    let names = entry.label.iter().chain([&entry.issuer, &entry.user]);
    ImportedEntry {
        id: None,
        label: names
            .into_iter()
            .find(|name| !name.is_empty())
            .map(|name| visible(name))
            .unwrap_or_default(),
        user: visible(&entry.user),
        code_kind: entry.generator.kind().into(),
    }
}

fn unusable(entry: &Skipped) -> SkippedEntry {
    let (reason, why) = match &entry.reason {
        Reason::Trashed => (SkipReason::Trashed, None),
        Reason::Invitation => (SkipReason::Invitation, None),
        Reason::Unusable(why) => (SkipReason::Unusable, Some(why.as_str())),
    };
    skipped(
        &entry.name,
        entry.number,
        reason,
        why.unwrap_or(explain(reason)),
    )
}

fn skipped(name: &str, number: usize, reason: SkipReason, why: &str) -> SkippedEntry {
    let name = if name.is_empty() {
        format!("#{number}")
    } else {
        visible(name)
    };
    SkippedEntry {
        name,
        reason,
        message: visible(why),
    }
}

fn explain(reason: SkipReason) -> &'static str {
    match reason {
        SkipReason::AlreadyHere => "it is here already",
        SkipReason::DamagedHere => "it is here but can't be used. Remove it, and import again",
        SkipReason::Repeated => "an earlier entry has the same codes",
        SkipReason::Trashed => "it was in the app's trash",
        SkipReason::Invitation => "it is an invitation to enroll for pushes. Add it by itself",
        SkipReason::Unreadable => "it can't be read",
        SkipReason::Unusable => "it would give wrong codes",
    }
}
