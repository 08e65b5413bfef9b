//! The steps that every protocol's enrollment has, before and after its link is spent.

use std::sync::Arc;
use std::time::Duration;

use assent_codes::tidy_name;
use assent_guardian::Name;

use crate::accounts::account::Account;
use crate::accounts::{clock, remove, set_aside, signing, store};
use crate::blocking::aside;
use crate::context::Context;
use crate::error::{Cause, Error, ErrorKind};
use crate::format::account::{KeyReference, OwnerRecord, WholeAccount};
use crate::home::crypto::Vault;
use crate::home::records::Records;
use crate::key_stores::new_key::{NewKey, Wanted};

/// If the home is held for longer than this, a new account is set aside meanwhile.
const BRIEF_WAIT: Duration = Duration::from_secs(2);

/// Checks that the home can be written, and makes a key. The vault is for [`keep`], so that a lock
/// meanwhile can't keep the account from being stored.
pub(super) async fn prepare(
    context: &Context,
    wanted: Wanted,
) -> Result<(NewKey, Arc<Vault>), Error> {
    let (stores, is_for_a_token) = (
        context.key_stores.clone(),
        matches!(wanted, Wanted::Token(..)),
    );
    let check = move |records: &mut Records<'_>| {
        if is_for_a_token {
            signing::note_tokens_in_use(records, &stores)?;
        }
        records.check_writable()
    };
    context.update_or_create(check).await?;
    let vault = context.vault_or_create().await?;
    Ok((NewKey::make(&context.key_stores, wanted).await?, vault))
}

/// Stores an account. If it takes the place of one whose key is in a store, that key is destroyed.
pub(crate) async fn keep(
    context: &Context,
    vault: Arc<Vault>,
    account: WholeAccount,
    clock_offset: Option<i64>,
) -> Result<Account, Error> {
    let (added, old_key) = store_or_set_aside(context, vault, account, clock_offset).await?;
    if let Some(old) = old_key
        && let Err(error) = remove::destroy_key(context, &old).await
    {
        remove::warn_of_leftover(&old, &error);
    }
    Ok(added)
}

/// Stores an account in the database or, failing that, beside it. Also gives the key that it replaced.
async fn store_or_set_aside(
    context: &Context,
    vault: Arc<Vault>,
    account: WholeAccount,
    clock_offset: Option<i64>,
) -> Result<(Account, Option<KeyReference>), Error> {
    let copy = account.clone();
    let mut adding = std::pin::pin!(context.update_with(vault.clone(), move |records| {
        let old = store::find(records, &copy.account.id)?.and_then(|found| found.sound().ok());
        // Another process may have adopted this very account meanwhile.
        let old_key = old
            .and_then(|old| old.key().cloned())
            .filter(|key| Some(key) != copy.account.key());
        let added = store::add(records, copy)?;
        clock_offset.map_or(Ok(()), |offset| clock::remember(records, offset))?;
        Ok((added, old_key))
    }));
    let early = match tokio::time::timeout(BRIEF_WAIT, &mut adding).await {
        Ok(Ok(added)) => return Ok(added),
        Ok(Err(error)) if error.kind() == ErrorKind::AlreadyEnrolled => return Err(error),
        Ok(Err(error)) => Some(error),
        Err(_) => None,
    };
    let (home, shown, sealing) = (
        context.home().to_owned(),
        account.account.shown(),
        vault.clone(),
    );
    let put = aside(move || set_aside::put(&home, &sealing, &account));
    let is_set_aside = put.await.is_ok();
    let added = match early {
        Some(error) => Err(error),
        None => adding.await,
    };
    match added {
        Err(error) if is_set_aside && error.kind() != ErrorKind::AlreadyEnrolled => {
            tracing::warn!(
                "The account is safe, and will be listed once the home can be written. {error}"
            );
            Ok((shown, None))
        }
        Ok(added) => {
            // If this fails, the next process tidies up.
            let _ = context.update_with(vault, set_aside::adopt).await;
            Ok(added)
        }
        Err(error) => Err(error),
    }
}

/// The service may have a device whose key is gone. No call can take it back, as none has its id.
pub(super) fn if_reply_was_lost(error: Error) -> Error {
    if !matches!(error.kind(), ErrorKind::Unconfirmed | ErrorKind::BadReply) {
        return error;
    }
    let message = format!(
        "{} No account was added. Try the same link again. If it is refused, the service took this device: remove it there, and ask for a new QR code.",
        error.first_sentence()
    );
    Error::new(error.kind(), message).because(Cause::Enrollment)
}

pub(crate) fn new_account(id: String, name: Name, now: i64) -> WholeAccount {
    WholeAccount::new(
        OwnerRecord {
            id,
            issuer: tidy_name(&name.issuer),
            user: tidy_name(&name.user),
        },
        name.label.as_deref().map(tidy_name),
        now,
    )
}
