//! A backup after every change. The home keeps the key that seals them, and not the password that opens them.

use std::fmt::Write;
use std::path::PathBuf;
use std::time::Duration;
use std::{fs, io};

use assent_codes::exports::{self, VaultKey};
use assent_net::Secret;
use serde::Serialize;
use tokio::time::timeout;
use zeroize::Zeroizing;

use super::export::{Gathered, check_password};
use super::save::unwritable;
use super::{folder, status};
use crate::accounts::codes;
use crate::blocking::aside;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::settings::{AUTOMATIC_BACKUP, AutomaticBackupRecord};
use crate::home::crypto::random_id;
use crate::home::records::Records;
use crate::owner;
use crate::text::visible;

/// A folder on a network may never answer.
const PATIENCE: Duration = Duration::from_secs(5);

/// How the automatic backups stand.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct AutomaticBackup {
    /// Where they go, as text to show.
    pub folder: String,
    /// When the last one was made, in Unix seconds.
    pub made_at: Option<i64>,
    /// Why the latest change is in none of them.
    pub problem: Option<Error>,
}

pub(crate) async fn status(context: &Context) -> Result<Option<AutomaticBackup>, Error> {
    let read = context.view(|records| {
        // A damaged record must not keep the home shut, nor go unnoticed.
        let shown = records
            .try_get::<AutomaticBackupRecord>(AUTOMATIC_BACKUP)?
            .map(|found| match found {
                Ok(it) => AutomaticBackup {
                    folder: visible(&it.folder.to_string_lossy()),
                    made_at: it.made_at,
                    problem: it.problem,
                },
                Err(unreadable) => AutomaticBackup {
                    folder: String::new(),
                    made_at: None,
                    problem: Some(records.explain(unreadable)),
                },
            });
        Ok(shown)
    });
    read.await
}

/// Nothing changes unless the first backup succeeds.
pub(crate) async fn turn_on(
    context: &Context,
    folder: PathBuf,
    password: Secret,
    passphrase: Option<Secret>,
) -> Result<(), Error> {
    check_password(&password)?;
    owner::check(context, passphrase).await?;
    let prepare = move || {
        let made = fs::create_dir_all(&folder).and_then(|()| std::path::absolute(&folder));
        let whole = made.and_then(|it| {
            it.to_str()
                .map(PathBuf::from)
                .ok_or_else(|| io::Error::other("its name is not UTF-8"))
        });
        Ok((
            whole.map_err(|error| unwritable(&folder, &error))?,
            VaultKey::new(password.expose())?,
        ))
    };
    let (folder, key) = aside(prepare).await?;

    let _turn = context.backing_up.lock().await;
    let read = |records: &mut Records<'_>| {
        records.check_may_write()?;
        let earlier = records.try_get::<AutomaticBackupRecord>(AUTOMATIC_BACKUP)?;
        Ok((
            earlier.and_then(Result::ok).map(|it| it.tag),
            gather(records)?,
        ))
    };
    let (tag, (gathered, content)) = context.update_or_create(read).await?;
    let record = AutomaticBackupRecord {
        folder,
        key: key.master.as_str().into(),
        slot: key.slot,
        tag: tag.unwrap_or(random_id()?[..8].into()),
        content,
        made_at: Some(context.now()),
        problem: left_out(&gathered),
    };
    let (held, now) = (write(context, &record, gathered).await?, context.now());
    let save = move |records: &mut Records<'_>| {
        records.put(AUTOMATIC_BACKUP, &record)?;
        status::note_made(records, held, now)
    };
    context.update_or_create(save).await
}

pub(crate) async fn turn_off(context: &Context) -> Result<(), Error> {
    let _turn = context.backing_up.lock().await;
    context
        .update(|records| records.remove(AUTOMATIC_BACKUP))
        .await
}

/// Makes a backup if they are on, and the last one lacks something. A failure is kept, for [`status`].
pub(crate) async fn catch_up(context: &Context) -> Result<(), Error> {
    let _turn = context.backing_up.lock().await;
    let due = context.view(|records| {
        let Some(record) = records.get::<AutomaticBackupRecord>(AUTOMATIC_BACKUP)? else {
            return Ok(None);
        };
        let (gathered, content) = gather(records)?;
        Ok((content != record.content || record.problem.is_some())
            .then_some((record, gathered, content)))
    });
    let Some((used, gathered, content)) = due.await? else {
        return Ok(());
    };
    let (incomplete, now) = (left_out(&gathered), context.now());
    let written = write(context, &used, gathered).await;
    let problem = written.as_ref().err().cloned().or(incomplete);
    let outcome = problem.clone().map_or(Ok(()), Err);
    let note = move |records: &mut Records<'_>| {
        // Another process may have turned them off, or chosen another password.
        let current = records.get::<AutomaticBackupRecord>(AUTOMATIC_BACKUP)?;
        let Some(mut record) = current.filter(|it| it.key == used.key) else {
            return Ok(());
        };
        record.problem = problem;
        if let Ok(held) = written {
            (record.content, record.made_at) = (content, Some(now));
            status::note_made(records, held, now)?;
        }
        records.put(AUTOMATIC_BACKUP, &record)
    };
    outcome.and(context.update(note).await)
}

/// What a backup would hold, and a name for that.
fn gather(records: &Records<'_>) -> Result<(Gathered, String), Error> {
    let gathered = Gathered::from(records)?;
    let mut all = Zeroizing::new(format!("{:?}", gathered.push_accounts));
    for it in &gathered.entries {
        let about = (
            &it.issuer, &it.user, &it.label, &it.colour, &it.note, &it.groups,
        );
        write!(
            all,
            "{} {:?} {about:?}",
            codes::id(records, &it.generator)?,
            it.generator.counter()
        )
        .map_err(Error::other)?;
    }
    Ok((gathered, records.name(&all)))
}

/// Gives the ids of the codes that it holds.
async fn write(
    context: &Context,
    record: &AutomaticBackupRecord,
    gathered: Gathered,
) -> Result<Vec<String>, Error> {
    let key = VaultKey {
        master: record.key.expose().to_owned().into(),
        slot: record.slot.clone(),
    };
    let (place, tag, now) = (record.folder.clone(), record.tag.clone(), context.now());
    let write = aside(move || {
        let text = exports::write_aegis_with_key(&gathered.entries, &gathered.push_accounts, &key)?;
        let surplus =
            folder::add(&place, &tag, &text, now).map_err(|error| unwritable(&place, &error))?;
        // An older one may be the last to hold what is left out.
        for path in surplus.iter().filter(|_| gathered.left_out.is_empty()) {
            // One that stays is tried again after the next change.
            let _ = fs::remove_file(path);
        }
        Ok(gathered.ids)
    });
    let late = |_| Err(unwritable(&record.folder, &io::ErrorKind::TimedOut.into()));
    timeout(PATIENCE, write).await.unwrap_or_else(late)
}

fn left_out(gathered: &Gathered) -> Option<Error> {
    let names = gathered.left_out.join(", ");
    let message = format!(
        "The backup lacks what can't be read: {names}. No older backup is removed until that is mended."
    );
    (!gathered.left_out.is_empty()).then(|| Error::new(ErrorKind::HomeDamaged, message))
}
