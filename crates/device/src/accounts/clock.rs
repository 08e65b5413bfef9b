//! What servers have said of the local clock, for one-time codes and for history's retention.

use std::time::Duration;

use crate::accounts::account::unknown;
use crate::accounts::polled::PolledCaller;
use crate::accounts::store;
use crate::context::Context;
use crate::error::Error;
use crate::format::account::{AccountRecord, CodesRecord, EnrollmentRecord};
use crate::format::settings::CLOCK_OFFSET;
use crate::home::records::Records;

/// One-time codes last 30 seconds, so they start to fail at about half of that.
pub(crate) const TOLERANCE: i64 = 15;
/// Codes must come with no network too, so the wait is short.
const PATIENCE: Duration = Duration::from_millis(1500);
const SERVERS_ASKED: usize = 3;

pub(crate) async fn check(context: &Context, id: &str) -> Result<Option<i64>, Error> {
    let wanted = id.to_owned();
    let account = context
        .view(move |records| store::load(records, &wanted).map(Some))
        .await?
        .ok_or_else(|| unknown(id))?;
    let is_counted = matches!(account.codes, Some(CodesRecord::Hotp { .. }));
    if is_counted || ask_the_time(context, &account).await?.is_some() {
        return Ok(None);
    }
    if context.view(remembered).await? == 0 {
        return Ok(None);
    }
    // The clock may have been put right since.
    ask_any_server(context).await?;
    Ok(Some(context.view(remembered).await?).filter(|offset| *offset != 0))
}

/// How far the first server that answers is ahead.
pub(crate) async fn ask_any_server(context: &Context) -> Result<Option<i64>, Error> {
    let accounts = context.view(store::all).await?;
    let mut with_servers: Vec<_> = accounts
        .iter()
        .filter(|it| it.identity().is_some() && it.direct().is_none())
        .collect();
    with_servers.dedup_by_key(|account| account.identity().map(|(url, _)| url.clone()));
    for account in with_servers.into_iter().take(SERVERS_ASKED) {
        if let Some(offset) = ask_the_time(context, account).await? {
            return Ok(Some(offset));
        }
    }
    Ok(None)
}

async fn ask_the_time(context: &Context, account: &AccountRecord) -> Result<Option<i64>, Error> {
    let Ok(Some(offset)) = tokio::time::timeout(PATIENCE, offset_of(context, account)).await else {
        return Ok(None);
    };
    context
        .update(move |records| remember(records, offset))
        .await?;
    Ok(Some(offset))
}

async fn offset_of(context: &Context, account: &AccountRecord) -> Option<i64> {
    match account.enrollment.as_ref()? {
        EnrollmentRecord::Guardian(guardian) => {
            context.client.ask_time(&guardian.server()).await.ok()?
        }
        // A relay is not trusted with the time.
        EnrollmentRecord::Direct(_) => None,
        EnrollmentRecord::Privacyidea(_) => {
            let caller = PolledCaller::of(context, &account.id).await.ok()?;
            let client = caller.client(context).ok()?;
            client.poll(&caller.token, &caller.key).await.ok()?;
            client.clock_offset(&caller.token)
        }
    }
}

/// Keeps how far a server's clock is ahead, if that is enough to spoil a code.
pub(crate) fn remember(records: &mut Records<'_>, offset: i64) -> Result<(), Error> {
    let offset = if offset.abs() > TOLERANCE { offset } else { 0 };
    // It is only for a later warning, and must not keep a code from a home that can't be written.
    if remembered(records)?.abs_diff(offset) > 2 && records.check_may_write().is_ok() {
        records.put(CLOCK_OFFSET, &offset)
    } else {
        Ok(())
    }
}

fn remembered(records: &Records<'_>) -> Result<i64, Error> {
    Ok(records.get(CLOCK_OFFSET)?.unwrap_or(0))
}
