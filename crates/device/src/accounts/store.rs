//! Loads and changes one stored account.

use crate::accounts::account::{Account, unknown};
use crate::accounts::record::AccountRecord;
use crate::accounts::set_aside;
use crate::context::Context;
use crate::error::Error;

pub(crate) async fn load(context: &Context, id: &str) -> Result<AccountRecord, Error> {
    let wanted = id.to_owned();
    context.update(move |records| set_aside::load_account(records, &wanted)).await?.ok_or_else(|| unknown(id))
}

pub(crate) async fn modify(
    context: &Context,
    id: &str,
    change: impl FnOnce(&mut AccountRecord) + Send + 'static,
) -> Result<Account, Error> {
    let wanted = id.to_owned();
    let changed = context.update(move |records| {
        let Some(mut account) = AccountRecord::load(records, &wanted)? else { return Ok(None) };
        change(&mut account);
        account.save(records).map(|()| Some(account.shown()))
    });
    changed.await?.ok_or_else(|| unknown(id))
}
