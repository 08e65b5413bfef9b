//! The steps that every protocol's enrollment has, before and after its link is spent.

use std::sync::Arc;
use std::time::Duration;

use assent_guardian::{DeviceKey, KeyKind, Name};

use crate::accounts::account::Account;
use crate::accounts::{clock, set_aside, store};
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::{OwnerRecord, WholeAccount};
use crate::home::crypto::Vault;

/// If the home is held for longer than this, a new account is set aside meanwhile.
const BRIEF_WAIT: Duration = Duration::from_secs(2);

/// Checks that the home can be written, and makes a key. The vault is for [`keep`], so that a lock
/// meanwhile can't keep the account from being stored.
pub(super) async fn prepare(
    context: &Context,
    kind: KeyKind,
) -> Result<(DeviceKey, Arc<Vault>), Error> {
    context
        .update_or_create(|records| records.check_writable())
        .await?;
    let key = tokio::task::spawn_blocking(move || DeviceKey::generate(kind))
        .await
        .map_err(Error::other)??;
    Ok((key, context.vault_or_create().await?))
}

/// Stores an account in the database or, failing that, beside it.
pub(super) async fn keep(
    context: &Context,
    vault: Arc<Vault>,
    account: WholeAccount,
    clock_offset: Option<i64>,
) -> Result<Account, Error> {
    let copy = account.clone();
    let mut adding = std::pin::pin!(context.update_with(vault.clone(), move |records| {
        let added = store::add(records, copy)?;
        clock_offset.map_or(Ok(()), |offset| clock::remember(records, offset))?;
        Ok(added)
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
    let put = tokio::task::spawn_blocking(move || set_aside::put(&home, &sealing, &account));
    let is_set_aside = matches!(put.await, Ok(Ok(())));
    let added = match early {
        Some(error) => Err(error),
        None => adding.await,
    };
    match added {
        Err(error) if is_set_aside && error.kind() != ErrorKind::AlreadyEnrolled => {
            tracing::warn!(
                "The account is safe, and will be listed once the home can be written. {error}"
            );
            Ok(shown)
        }
        Ok(added) => {
            // If this fails, the next process tidies up.
            let _ = context.update_with(vault, set_aside::adopt).await;
            Ok(added)
        }
        Err(error) => Err(error),
    }
}

pub(super) fn new_account(id: String, name: Name, now: i64) -> WholeAccount {
    WholeAccount::new(
        OwnerRecord {
            id,
            issuer: name.issuer,
            user: name.user,
        },
        name.label,
        now,
    )
}
