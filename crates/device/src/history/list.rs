//! Lists and clears history.

use crate::blocking::aside;
use crate::context::Context;
use crate::error::Error;
use crate::format::history::{DAYS, HistoryRecord, SEEN};
use crate::history::entry::HistoryEntry;
use crate::history::{record, retention};

pub(crate) async fn history(context: &Context) -> Result<Vec<HistoryEntry>, Error> {
    retention::apply(context).await?;
    let mut found = context
        .view(|records| records.list::<HistoryRecord>(DAYS))
        .await?;
    let build = move || {
        found.retain(|(place, _)| !place.contains(SEEN));
        let count = found.len();
        let mut entries: Vec<_> = found
            .into_iter()
            .filter_map(|(_, read)| read.ok())
            .map(record::entry)
            .collect();
        if entries.len() < count {
            tracing::warn!(
                "Answers in history that can't be read, and are left out: {}.",
                count - entries.len()
            );
        }
        entries.sort_by_key(|entry| std::cmp::Reverse(entry.number));
        entries
    };
    aside(move || Ok(build())).await
}

pub(crate) async fn clear(context: &Context) -> Result<(), Error> {
    context
        .update(|records| {
            records
                .partitions(DAYS)?
                .iter()
                .try_for_each(|day| records.destroy(&[day]))
        })
        .await?;
    context.compact().await;
    Ok(())
}
