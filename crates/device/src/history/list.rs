//! Lists and clears history.

use crate::context::Context;
use crate::error::Error;
use crate::history::entry::HistoryEntry;
use crate::history::record::{HistoryRecord, PARTITIONS};
use crate::history::retention;
use crate::review::Review;

pub(crate) async fn history(context: &Context) -> Result<Vec<HistoryEntry>, Error> {
    retention::apply(context).await?;
    let mut found: Vec<HistoryRecord> = context.update(|records| records.list_from(PARTITIONS)).await?;
    let build = move || {
        found.sort_by_key(|record| std::cmp::Reverse(record.number));
        found.iter().map(|record| record.entry(Review::of(&record.shown))).collect()
    };
    tokio::task::spawn_blocking(build).await.map_err(Error::other)
}

pub(crate) async fn clear(context: &Context) -> Result<(), Error> {
    context
        .update(|records| {
            records.partitions(PARTITIONS)?.iter().try_for_each(|partition| records.destroy(partition))
        })
        .await
}
