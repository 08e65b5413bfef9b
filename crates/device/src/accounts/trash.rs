//! Where an account that only makes codes waits after it was removed. It stays in its own records, marked.

use serde::Serialize;

use crate::accounts::account::Account;
use crate::accounts::store;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::AccountRecord;
use crate::home::records::Records;

const KEPT_FOR: i64 = 30 * 86_400;

/// An account in the trash.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Trashed {
    /// The account.
    #[serde(flatten)]
    pub account: Account,
    /// When it was removed, in Unix seconds.
    pub removed_at: i64,
    /// When it will be destroyed.
    pub kept_until: i64,
}

/// Destroys those whose time is up, and gives the others, the latest first.
pub(super) fn sweep(
    records: &mut Records<'_>,
    removed: &[AccountRecord],
    now: i64,
) -> Vec<Trashed> {
    let mut kept = Vec::new();
    for account in removed {
        let removed_at = account.removed_at.unwrap_or(now);
        let kept_until = removed_at.saturating_add(KEPT_FOR);
        // In a home that can't be written, it is still there, and so is listed.
        if now < kept_until || store::destroy(records, &account.id).is_err() {
            kept.push(Trashed {
                account: account.shown(),
                removed_at,
                kept_until,
            });
        }
    }
    kept.sort_by_key(|it| std::cmp::Reverse(it.removed_at));
    kept
}

/// It comes back at its old place.
pub(crate) async fn restore(context: &Context, id: &str) -> Result<Account, Error> {
    let wanted = id.to_owned();
    let restored = context.update(move |records| {
        let mut account = load(records, &wanted)?;
        account.removed_at = None;
        store::save(records, &account).map(|()| Some(account.shown()))
    });
    let account = restored.await?.ok_or_else(|| not_there(id))?;
    context.changes.send_replace(());
    Ok(account)
}

pub(crate) async fn destroy(context: &Context, id: &str) -> Result<(), Error> {
    let wanted = id.to_owned();
    let destroyed = context.update(move |records| {
        load(records, &wanted)?;
        store::destroy(records, &wanted).map(Some)
    });
    destroyed.await?.ok_or_else(|| not_there(id))?;
    context.changes.send_replace(());
    Ok(())
}

pub(super) fn not_there(name: &str) -> Error {
    Error::new(
        ErrorKind::UnknownAccount,
        format!("There is no account {name} in the trash, which keeps one for 30 days."),
    )
}

fn load(records: &Records<'_>, id: &str) -> Result<AccountRecord, Error> {
    store::find_in_trash(records, id)?.ok_or_else(|| not_there(id))
}
