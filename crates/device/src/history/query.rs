//! Searching history.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};

use crate::accounts::account::Account;
use crate::history::entry::{HistoryEntry, Verdict, has_every_word};
use crate::ids::AccountId;

/// Which answers to list. The default is all of them.
#[derive(Clone, Debug, Default, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct HistoryQuery {
    /// Only those that hold every word of this text, in either case.
    pub search: String,
    /// Only those of this account, which may have been removed since.
    pub account: Option<AccountId>,
    /// Only those that came to this.
    pub verdict: Option<Verdict>,
}

/// What a query found.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Found {
    /// The answers, newest first, up to the limit.
    pub entries: Vec<HistoryEntry>,
    /// How many match, with those past the limit.
    pub total: usize,
}

/// Each answer, newest first, with the text that a search looks in, so that a key press need not make it.
pub(crate) struct Index(Vec<(HistoryEntry, String)>);

impl HistoryQuery {
    /// Whether it lists this answer.
    pub fn matches(&self, entry: &HistoryEntry) -> bool {
        self.passes_filters(entry) && (self.search.is_empty() || entry.matches(&self.search))
    }

    fn passes_filters(&self, entry: &HistoryEntry) -> bool {
        let is_its_account = self
            .account
            .as_deref()
            .is_none_or(|id| id == entry.review.account.id);
        is_its_account
            && self
                .verdict
                .is_none_or(|verdict| verdict == entry.verdict())
    }
}

impl Index {
    pub(crate) fn new(entries: Vec<HistoryEntry>) -> Self {
        let with_text = |entry: HistoryEntry| {
            let text = entry.search_text();
            (entry, text)
        };
        Self(entries.into_iter().map(with_text).collect())
    }

    pub(crate) fn entries(&self) -> impl Iterator<Item = &HistoryEntry> {
        self.0.iter().map(|(entry, _)| entry)
    }

    /// The same answers, each with these words too.
    pub(crate) fn with_words(&self, words: impl Fn(&HistoryEntry) -> String) -> Self {
        let longer = |(entry, text): &(HistoryEntry, String)| {
            (
                entry.clone(),
                format!("{text}\n{}", words(entry).to_lowercase()),
            )
        };
        Self(self.0.iter().map(longer).collect())
    }

    pub(crate) fn find(&self, query: &HistoryQuery, limit: usize) -> Found {
        let search = query.search.to_lowercase();
        let matching = self
            .0
            .iter()
            .filter(|(entry, text)| query.passes_filters(entry) && has_every_word(text, &search));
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
