//! Finding and changing accounts.

use assent_codes::{tidy_groups, tidy_note};
use assent_guardian::{DeviceUpdate, Trust};

use crate::accounts::account::{Account, AccountChange, checked_name, unknown};
use crate::accounts::signing::Caller;
use crate::accounts::trash::Trashed;
use crate::accounts::{names, set_aside, store, tokens, trash};
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::{AccountRecord, EnrollmentRecord};
use crate::text::word;

pub(crate) async fn list(context: &Context) -> Result<Vec<Account>, Error> {
    Ok(list_with_trash(context).await?.0)
}

pub(crate) async fn list_with_trash(
    context: &Context,
) -> Result<(Vec<Account>, Vec<Trashed>), Error> {
    let now = context.now();
    let listed = context.update(move |records| {
        set_aside::adopt(records)?;
        let (sound, unusable) = store::list_with_trash(records)?;
        let (kept, removed): (Vec<_>, Vec<_>) =
            sound.into_iter().partition(|it| it.removed_at.is_none());
        let accounts = kept.iter().map(AccountRecord::shown).chain(unusable);
        Ok((accounts.collect(), trash::sweep(records, &removed, now)))
    });
    listed.await
}

pub(crate) async fn find(context: &Context, account: &str) -> Result<Account, Error> {
    let id = account.to_owned();
    if let Some(found) = context
        .update(move |records| set_aside::find(records, &id))
        .await?
    {
        return Ok(found.shown());
    }
    names::exact(&list(context).await?, account)?.ok_or_else(|| unknown(account))
}

pub(crate) async fn find_code(context: &Context, words: &str) -> Result<Account, Error> {
    match find(context, words).await {
        Err(error) if error.kind() == ErrorKind::UnknownAccount => {
            let mut accounts = list(context).await?;
            // One that can't be used may be the one that is meant.
            accounts.retain(|it| it.has_codes || it.problem.is_some());
            names::loose(&accounts, words)?.ok_or(error)
        }
        exact => exact,
    }
}

pub(crate) async fn find_in_trash(context: &Context, name: &str) -> Result<Account, Error> {
    let accounts: Vec<_> = list_with_trash(context)
        .await?
        .1
        .into_iter()
        .map(|it| it.account)
        .collect();
    names::exact(&accounts, name)?.ok_or_else(|| trash::not_there(name))
}

pub(crate) async fn change(
    context: &Context,
    id: &str,
    change: AccountChange,
) -> Result<Account, Error> {
    let changes_the_ca = change.ca.is_some();
    let ca = change.ca.filter(|pem| !pem.is_empty());
    if let Some(pem) = &ca {
        Trust::default().with_ca(pem)?;
    }
    let changed = store::modify(context, id, move |account| {
        match &mut account.enrollment {
            Some(EnrollmentRecord::Privacyidea(_)) if change.typed_matching == Some(true) => {
                return Err(account.unsupported(
                    "gets no binding message to type: its server decides on number matching",
                ));
            }
            Some(EnrollmentRecord::Privacyidea(polled)) if changes_the_ca => polled.ca = ca,
            Some(EnrollmentRecord::Direct(direct)) if changes_the_ca => direct.relay.ca = ca,
            _ if changes_the_ca => {
                return Err(account.unsupported(
                    "is not at privacyIDEA or eduMFA, nor a pairing, and can't have a CA of its own",
                ));
            }
            _ => {}
        }
        if let Some(label) = change.label {
            account.label = Some(label.trim().chars().take(80).collect());
        }
        if let Some(note) = &change.note {
            account.note = tidy_note(note);
        }
        if let Some(groups) = &change.groups {
            account.groups = tidy_groups(groups);
        }
        if let Some(colour) = change.colour {
            account.colour = word(&colour);
        }
        account.typed_matching = change.typed_matching.unwrap_or(account.typed_matching);
        account.require_confirmed_details = change
            .require_confirmed_details
            .unwrap_or(account.require_confirmed_details);
        Ok(())
    })
    .await?;
    if changes_the_ca {
        context.changes.send_replace(());
    }
    Ok(changed)
}

pub(crate) async fn move_to(context: &Context, id: &str, place: usize) -> Result<(), Error> {
    let id = id.to_owned();
    context
        .update(move |records| {
            let mut all = store::all(records)?;
            let positions: Vec<u64> = all.iter().map(|account| account.position).collect();
            let moved = all.remove(
                all.iter()
                    .position(|it| it.shown().id == id)
                    .ok_or_else(|| unknown(&id))?,
            );
            all.insert(place.min(all.len()), moved);
            let mut changed = all
                .into_iter()
                .zip(positions)
                .filter(|(account, position)| account.position != *position);
            changed.try_for_each(|(account, position)| {
                store::save(
                    records,
                    &AccountRecord {
                        position,
                        ..account
                    },
                )
            })
        })
        .await
}

pub(crate) async fn rename(context: &Context, id: &str, name: &str) -> Result<Account, Error> {
    let name = checked_name(name)?;
    let (wanted, stores) = (id.to_owned(), context.key_stores.clone());
    let loaded = context.view(move |records| {
        records.check_may_write()?;
        let account = store::load(records, &wanted)?;
        Ok(Some((
            Caller::load(records, &stores, &account)?,
            account.guardian()?.clone(),
        )))
    });
    let (caller, guardian) = loaded.await?.ok_or_else(|| unknown(id))?;
    let mut update = DeviceUpdate::default();
    update.name = Some(name.clone());
    // One client of Auth0's API says that every update needs these, though its SDKs leave them out.
    update.push_credentials = tokens::credentials(context, &guardian);
    context
        .client
        .update(&caller.enrollment, &caller.key, &update)
        .await?;
    let confirm = |account: &mut AccountRecord| {
        if let Some(guardian) = account.guardian_mut() {
            guardian.name = name;
            // If a newer token was sent meanwhile, this has it sent again.
            if let (Some(stored), Some(sent)) = (&mut guardian.push_token, update.push_credentials)
            {
                stored.clone_from(sent.token());
            }
        }
        Ok(())
    };
    store::modify(context, id, confirm).await
}
