use std::collections::VecDeque;

use serde::Serialize;

const JOURNAL_LIMIT: usize = 1000;

/// The latest requests from applications and devices, and callbacks. It holds no headers or bodies.
#[derive(Default)]
pub(crate) struct Journal(VecDeque<JournalEntry>);

#[derive(Clone, Serialize, utoipa::ToSchema)]
pub(crate) struct JournalEntry {
    /// One more than that of the line before it.
    pub(crate) number: u64,
    /// Unix seconds, by the sandbox's clock.
    pub(crate) time: i64,
    pub(crate) method: String,
    pub(crate) path: String,
    /// Null if a fault dropped the connection.
    #[schema(required)]
    pub(crate) status: Option<u16>,
    /// The error code, if the request was refused.
    #[schema(required)]
    pub(crate) error: Option<&'static str>,
    /// Why it was refused.
    #[schema(required)]
    pub(crate) reason: Option<String>,
}

impl Journal {
    /// It numbers the entry.
    pub(crate) fn add(&mut self, mut entry: JournalEntry) {
        for text in [&mut entry.method, &mut entry.path]
            .into_iter()
            .chain(&mut entry.reason)
        {
            *text = text.chars().take(400).collect();
        }
        entry.number = self.0.back().map_or(1, |last| last.number + 1);
        if self.0.len() == JOURNAL_LIMIT {
            self.0.pop_front();
        }
        self.0.push_back(entry);
    }

    pub(crate) fn entries(&self) -> Vec<JournalEntry> {
        self.0.iter().cloned().collect()
    }
}
