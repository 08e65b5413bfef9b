//! Removing an account, and its key with it.

use crate::accounts::account::unknown;
use crate::accounts::signing::Caller;
use crate::accounts::store::Found;
use crate::accounts::{set_aside, store};
use crate::blocking::aside;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::KeyReference;

/// The account goes last, so that after any failure this can be run again.
pub(crate) async fn unenroll(context: &Context, id: &str) -> Result<(), Error> {
    context.view(|records| records.check_may_write()).await?;
    match Caller::of(context, id).await {
        Ok(caller) => {
            context
                .client
                .unenroll(&caller.enrollment, &caller.key)
                .await?
        }
        // It only makes codes, or its server has no such call.
        Err(error) if error.kind() == ErrorKind::Unsupported => {}
        Err(error) => return Err(error),
    }
    if let Some(key) = key_of(context, id).await? {
        destroy_key(context, &key).await?;
    }
    remove_account(context, id).await
}

/// A token that is lost must not keep its account here. One that only lacks its PIN does.
pub(crate) async fn remove_locally(context: &Context, id: &str) -> Result<(), Error> {
    if let Some(key) = key_of(context, id).await? {
        match destroy_key(context, &key).await {
            Err(error) if error.kind().wants_pin() => {
                return Err(error.and(
                    "To remove the account and leave its key, take the hardware token out first.",
                ));
            }
            Err(error) => warn_of_leftover(&key, &error),
            Ok(()) => {}
        }
    }
    remove_account(context, id).await
}

/// The key of a sound account.
async fn key_of(context: &Context, id: &str) -> Result<Option<KeyReference>, Error> {
    let wanted = id.to_owned();
    let found = context.update(move |records| {
        records.check_may_write()?;
        Ok(match set_aside::find(records, &wanted)? {
            Some(Found::Sound(account)) => account.key().cloned(),
            _ => None,
        })
    });
    found.await
}

/// Destroys what a store holds of a key. What the home holds goes with the account.
pub(super) async fn destroy_key(context: &Context, key: &KeyReference) -> Result<(), Error> {
    if !key.is_ours_to_destroy() {
        return Ok(());
    }
    let signer = context.key_stores.signer(key, None)?;
    aside(move || Ok(signer.destroy()?)).await
}

pub(super) fn warn_of_leftover(key: &KeyReference, error: &Error) {
    tracing::warn!(
        "The key \"{}\" stays in its store. Delete it with the store's own tools. {error}",
        key.label()
    );
}

/// One that only makes codes goes to the trash. Any other is destroyed.
async fn remove_account(context: &Context, id: &str) -> Result<(), Error> {
    let (wanted, now) = (id.to_owned(), context.now());
    let removed = context.update(move |records| {
        let Some(found) = set_aside::find(records, &wanted)? else {
            return Ok(false);
        };
        if let Found::Sound(mut account) = found {
            let Some(key) = account.key() else {
                account.removed_at = Some(now);
                return store::save(records, &account).map(|()| true);
            };
            records.signers().remove(key.id());
        }
        store::destroy(records, &wanted).map(|()| true)
    });
    if !removed.await? {
        return Err(unknown(id));
    }
    context.changes.send_replace(());
    Ok(())
}
