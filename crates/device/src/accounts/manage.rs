//! Finding, changing and removing accounts.

use assent_guardian::DeviceUpdate;

use crate::accounts::account::{Account, AccountChange, checked_name, unknown};
use crate::accounts::record::{AccountRecord, Secrets};
use crate::accounts::{set_aside, store};
use crate::context::Context;
use crate::error::{Error, ErrorKind};

pub(crate) async fn list(context: &Context) -> Result<Vec<Account>, Error> {
    context
        .update(|records| Ok(set_aside::all_accounts(records)?.iter().map(AccountRecord::shown).collect()))
        .await
}

pub(crate) async fn find(context: &Context, account: &str) -> Result<Account, Error> {
    let accounts = list(context).await?;
    let same = |text: &str| text.to_lowercase() == account.trim().to_lowercase();
    let tests: [&dyn Fn(&Account) -> bool; 3] = [&|it| it.id == account, &|it| same(&it.label), &|it| {
        let names = [&it.user, &it.issuer].into_iter().chain(&it.user_id).chain(&it.name);
        names.chain([&format!("{}:{}", it.issuer, it.user)]).any(|name| same(name))
    }];
    for test in tests {
        match &accounts.iter().filter(|it| test(it)).collect::<Vec<_>>()[..] {
            [] => {}
            [one] => return Ok((*one).clone()),
            several => {
                let ids: Vec<_> =
                    several.iter().take(10).map(|it| format!("{} ({})", it.id, it.user)).collect();
                let message =
                    format!("\"{account}\" is ambiguous. Give one of these ids: {}.", ids.join(", "));
                return Err(Error::new(ErrorKind::AmbiguousAccount, message));
            }
        }
    }
    Err(unknown(account))
}

pub(crate) async fn change(context: &Context, id: &str, change: AccountChange) -> Result<Account, Error> {
    store::modify(context, id, move |account| {
        if let Some(label) = change.label {
            account.label = Some(label.trim().chars().take(80).collect());
        }
        account.colour = change.colour.unwrap_or(account.colour);
        account.typed_matching = change.typed_matching.unwrap_or(account.typed_matching);
        account.require_confirmed_details =
            change.require_confirmed_details.unwrap_or(account.require_confirmed_details);
    })
    .await
}

pub(crate) async fn move_to(context: &Context, id: &str, place: usize) -> Result<(), Error> {
    let id = id.to_owned();
    context
        .update(move |records| {
            let mut all = AccountRecord::all(records)?;
            let positions: Vec<u64> = all.iter().map(|account| account.position).collect();
            let moved =
                all.remove(all.iter().position(|it| it.shown().id == id).ok_or_else(|| unknown(&id))?);
            all.insert(place.min(all.len()), moved);
            let mut changed =
                all.into_iter().zip(positions).filter(|(account, position)| account.position != *position);
            changed.try_for_each(|(account, position)| AccountRecord { position, ..account }.save(records))
        })
        .await
}

pub(crate) async fn rename(context: &Context, id: &str, name: &str) -> Result<Account, Error> {
    let name = checked_name(name)?;
    let account = store::load(context, id).await?;
    let guardian = account.guardian()?;
    let mut update = DeviceUpdate::default();
    update.name = Some(name.clone());
    context.client.update(&guardian.enrollment, &*context.key(&guardian.key)?, &update).await?;
    store::modify(context, id, |account| {
        if let Secrets::Guardian(guardian) = &mut account.secrets {
            guardian.name = name;
        }
    })
    .await
}

pub(crate) async fn unenroll(context: &Context, id: &str) -> Result<(), Error> {
    if let Secrets::Guardian(guardian) = store::load(context, id).await?.secrets {
        context.client.unenroll(&guardian.enrollment, &*context.key(&guardian.key)?).await?;
    }
    remove_locally(context, id).await
}

pub(crate) async fn remove_locally(context: &Context, id: &str) -> Result<(), Error> {
    let id = store::load(context, id).await?.id;
    context.update(move |records| AccountRecord::destroy(records, &id)).await?;
    context.forget_keys();
    context.changes.send_replace(());
    Ok(())
}
