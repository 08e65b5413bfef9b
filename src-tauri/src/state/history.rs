//! History, kept in memory while its screen is up, so that a key press need not read the home.

use std::collections::HashSet;

use assent_device::{Account, HistoryEntry};

use crate::view::{Filter, Found};

/// Each answer, newest first, with the text that a search looks in.
pub(crate) struct OpenHistory(Vec<(HistoryEntry, String)>);

impl OpenHistory {
    pub(crate) fn new(entries: Vec<HistoryEntry>) -> Self {
        let with_text = |entry: HistoryEntry| {
            let text = entry.search_text();
            (entry, text)
        };
        Self(entries.into_iter().map(with_text).collect())
    }

    pub(crate) fn find(&self, filter: &Filter, limit: usize) -> Found {
        let search = filter.search.to_lowercase();
        let matching = self.0.iter().filter(|(entry, text)| {
            filter
                .account
                .as_ref()
                .is_none_or(|id| *id == entry.review.account.id)
                && filter
                    .verdict
                    .is_none_or(|verdict| verdict == entry.verdict())
                && search.split_whitespace().all(|word| text.contains(word))
        });
        let matching: Vec<_> = matching.map(|(entry, _)| entry).collect();
        Found {
            total: matching.len(),
            entries: matching.into_iter().take(limit).cloned().collect(),
        }
    }

    /// Each account that has an answer, as it was at its latest.
    pub(crate) fn accounts(&self) -> Vec<Account> {
        let mut seen = HashSet::new();
        let accounts = self.0.iter().map(|(entry, _)| &entry.review.account);
        accounts
            .filter(|account| seen.insert(&account.id))
            .cloned()
            .collect()
    }
}
