//! Reads and writes accounts. Damage to one stays with that one.

use std::collections::BTreeSet;

use crate::accounts::account::{Account, Colour, unknown};
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::{
    ACCOUNTS, ACCOUNTS_ADDED, AccountRecord, OwnerRecord, SECRETS, SecretsRecord, WholeAccount,
    account_place, secrets_place,
};
use crate::home::records::{Plain, Records, Unreadable};
use crate::text::{visible, word};

/// With the account's name in places after it: the id of one of which nothing can be read.
const NAMELESS: &str = "damaged_";

/// An account that can be used, or what is known of one that can't.
pub(crate) enum Found {
    Sound(Box<AccountRecord>),
    Unusable(Box<Account>, Error),
}

impl Found {
    pub(crate) fn shown(self) -> Account {
        match self {
            Self::Sound(account) => account.shown(),
            Self::Unusable(account, problem) => Account {
                problem: Some(problem),
                has_codes: false,
                code_kind: None,
                ..*account
            },
        }
    }

    pub(crate) fn sound(self) -> Result<AccountRecord, Error> {
        match self {
            Self::Sound(account) => Ok(*account),
            Self::Unusable(_, problem) => Err(problem),
        }
    }
}

/// It opens no secret, unless it needs the name of a damaged account. One in the trash is not found.
pub(crate) fn find(records: &Records<'_>, id: &str) -> Result<Option<Found>, Error> {
    let found = read(records, &name_of(records, id)?, id)?;
    Ok(found.filter(|it| !matches!(it, Found::Sound(account) if account.removed_at.is_some())))
}

pub(crate) fn find_in_trash(
    records: &Records<'_>,
    id: &str,
) -> Result<Option<AccountRecord>, Error> {
    let found = read(records, &name_of(records, id)?, id)?;
    Ok(found
        .and_then(|it| it.sound().ok())
        .filter(|it| it.removed_at.is_some()))
}

/// The account, which must be there and sound.
pub(crate) fn load(records: &Records<'_>, id: &str) -> Result<AccountRecord, Error> {
    find(records, id)?.ok_or_else(|| unknown(id))?.sound()
}

/// The sound accounts in the person's order, and the others.
pub(crate) fn list(records: &Records<'_>) -> Result<(Vec<AccountRecord>, Vec<Account>), Error> {
    let (mut sound, unusable) = list_with_trash(records)?;
    sound.retain(|account| account.removed_at.is_none());
    Ok((sound, unusable))
}

/// The same, with those in the trash among the sound.
pub(crate) fn list_with_trash(
    records: &Records<'_>,
) -> Result<(Vec<AccountRecord>, Vec<Account>), Error> {
    let mut names = BTreeSet::new();
    for prefix in [ACCOUNTS, SECRETS] {
        names.extend(
            records
                .partitions(prefix)?
                .iter()
                .map(|partition| partition[prefix.len()..].to_owned()),
        );
    }
    let (mut sound, mut unusable) = (Vec::new(), Vec::new());
    for name in names {
        match read(records, &name, &format!("{NAMELESS}{name}"))? {
            Some(Found::Sound(account)) => sound.push(*account),
            Some(other) => unusable.push(other.shown()),
            None => {}
        }
    }
    sound.sort_by_key(|account| account.position);
    Ok((sound, unusable))
}

/// The sound accounts, in the person's order.
pub(crate) fn all(records: &Records<'_>) -> Result<Vec<AccountRecord>, Error> {
    Ok(list(records)?.0)
}

pub(crate) fn secrets(records: &Records<'_>, id: &str) -> Result<SecretsRecord, Error> {
    records
        .get(&secrets_place(&name_of(records, id)?))?
        .ok_or_else(|| unknown(id))
}

/// Puts a new account at the end of the list.
pub(crate) fn add(records: &mut Records<'_>, new: WholeAccount) -> Result<Account, Error> {
    let WholeAccount {
        mut account,
        secrets,
    } = new;
    match find(records, &account.id)? {
        None => {
            account.position = records.get(ACCOUNTS_ADDED)?.unwrap_or(0);
            account.colour = colour_at(account.position);
            records.put(ACCOUNTS_ADDED, &(account.position + 1))?;
        }
        // Only the server that issued an id may issue it again. Any other would overwrite a key.
        Some(Found::Sound(old)) if is_same_user(&old, &account) => {
            account = AccountRecord {
                enrollment: account.enrollment,
                codes: account.codes,
                ..*old
            };
        }
        Some(old) => {
            let old = old.shown();
            let next = if old.problem.is_some() {
                " It can't be used, so remove it first."
            } else {
                ""
            };
            let message = format!(
                "The account {} is here already, as \"{}\", and was kept.{next}",
                account.id, old.label
            );
            return Err(Error::new(ErrorKind::AlreadyEnrolled, message));
        }
    }
    let (name, shown) = (name_of(records, &account.id)?, account.shown());
    records.put_all(WholeAccount { account, secrets }.entries(&name)?)?;
    Ok(shown)
}

/// Puts all of these at the end of the list or, after a failure or a crash, none. None may be here yet.
pub(crate) fn add_all(records: &mut Records<'_>, accounts: Vec<WholeAccount>) -> Result<(), Error> {
    let (mut position, mut entries) = (records.get(ACCOUNTS_ADDED)?.unwrap_or(0), Vec::new());
    for mut new in accounts {
        new.account.position = position;
        if new.account.colour.is_empty() {
            new.account.colour = colour_at(position);
        }
        entries.extend(new.entries(&name_of(records, &new.account.id)?)?);
        position += 1;
    }
    entries.push((ACCOUNTS_ADDED.into(), Plain::of(&position)?));
    records.put_all(entries)
}

pub(crate) fn save(records: &mut Records<'_>, account: &AccountRecord) -> Result<(), Error> {
    records.put(&account_place(&name_of(records, &account.id)?), account)
}

pub(crate) async fn modify(
    context: &Context,
    id: &str,
    change: impl FnOnce(&mut AccountRecord) -> Result<(), Error> + Send + 'static,
) -> Result<Account, Error> {
    let wanted = id.to_owned();
    let changed = context.update(move |records| {
        let mut account = load(records, &wanted)?;
        change(&mut account)?;
        save(records, &account)?;
        Ok(Some(account.shown()))
    });
    changed.await?.ok_or_else(|| unknown(id))
}

pub(crate) fn destroy(records: &mut Records<'_>, id: &str) -> Result<(), Error> {
    let name = name_of(records, id)?;
    records.destroy(&[&format!("{SECRETS}{name}"), &format!("{ACCOUNTS}{name}")])
}

/// From the id as it is shown, so that a shown id always finds its account.
fn name_of(records: &Records<'_>, id: &str) -> Result<String, Error> {
    if let Some(name) = id
        .strip_prefix(NAMELESS)
        .filter(|name| name.bytes().all(|byte| byte.is_ascii_hexdigit()))
        && let Some(Found::Unusable(..)) = read(records, name, id)?
    {
        return Ok(name.into());
    }
    Ok(records.name(&visible(id)))
}

/// `id` is for an account of which nothing else is known.
fn read(records: &Records<'_>, name: &str, id: &str) -> Result<Option<Found>, Error> {
    let account = records.try_get::<AccountRecord>(&account_place(name))?;
    let secrets = records.check_partition(&format!("{SECRETS}{name}"))?;
    let lost = || Unreadable::Damaged("a part of it is missing".into());
    let (account, unreadable) = match (account, secrets) {
        (Some(Ok(account)), Some(Ok(()))) => return Ok(Some(Found::Sound(Box::new(account)))),
        (Some(Ok(account)), secrets) => {
            (account, secrets.and_then(Result::err).unwrap_or_else(lost))
        }
        (Some(Err(unreadable)), _) => (stand_in(records, name, id)?, unreadable),
        (None, secrets) => match (
            records.check_partition(&format!("{ACCOUNTS}{name}"))?,
            secrets,
        ) {
            (None, None) => return Ok(None),
            (account, _) => (
                stand_in(records, name, id)?,
                account.and_then(Result::err).unwrap_or_else(lost),
            ),
        },
    };
    let shown = account.shown();
    let problem = problem(&shown, unreadable);
    Ok(Some(Found::Unusable(Box::new(shown), problem)))
}

/// An account with nothing but its name, from whichever of its records still has that.
fn stand_in(records: &Records<'_>, name: &str, id: &str) -> Result<AccountRecord, Error> {
    let mut owner = OwnerRecord {
        id: id.into(),
        issuer: String::new(),
        user: String::new(),
    };
    for place in [account_place(name), secrets_place(name)] {
        if let Some(Ok(found)) = records.try_get(&place)? {
            owner = found;
            break;
        }
    }
    Ok(WholeAccount::new(owner, None, 0).account)
}

fn problem(account: &Account, unreadable: Unreadable) -> Error {
    let which = if account.label == account.id {
        account.id.clone()
    } else {
        format!("{} ({}, {})", account.label, account.user, account.id)
    };
    match unreadable {
        Unreadable::Damaged(what) => Error::new(
            ErrorKind::HomeDamaged,
            format!(
                "The account {which} is damaged: {what}. Restore the home from a backup, or remove this account and add it again."
            ),
        ),
        Unreadable::TooNew => Error::new(
            ErrorKind::HomeTooNew,
            format!(
                "The account {which} is from a newer version of Assent. Update Assent to use it."
            ),
        ),
    }
}

fn colour_at(position: u64) -> String {
    word(&Colour::ALL[position as usize % Colour::ALL.len()])
}

fn is_same_user(one: &AccountRecord, other: &AccountRecord) -> bool {
    one.identity().is_some() && one.identity() == other.identity()
}
