//! History, which is kept in memory while its screen is up, so that a key press need not read the home.

use std::sync::Arc;

use crate::accounts::account::Account;
use crate::error::Error;
use crate::history::entry::HistoryEntry;
use crate::history::query::{Found, HistoryQuery, Index};
use crate::session::Session;
use crate::session::snapshot::Stage;

/// History.
impl Session {
    /// Reads history, for [`Self::history`] to search until it is closed or the home locks. Gives the
    /// accounts that have an answer.
    pub async fn open_history(&self) -> Result<Vec<Account>, Error> {
        let index = Index::new(self.device().history().await?);
        let (accounts, mut state) = (index.accounts(), self.state());
        state.history = (state.home.stage == Stage::Ready).then(|| index.into());
        Ok(accounts)
    }

    /// When each answer of the open history was given, in Unix seconds.
    pub fn history_times(&self) -> Vec<i64> {
        let open = self.state().history.clone();
        open.iter()
            .flat_map(|index| index.entries())
            .map(|entry| entry.answered_at)
            .collect()
    }

    /// Lets a search of the open history find the words that an app's rows show, such as a date in its language.
    pub fn add_history_words(&self, words: impl Fn(&HistoryEntry) -> String) {
        let Some(before) = self.state().history.clone() else {
            return;
        };
        let after = Arc::new(before.with_words(words));
        if let Some(open) = self
            .state()
            .history
            .as_mut()
            .filter(|it| Arc::ptr_eq(it, &before))
        {
            *open = after;
        }
    }

    /// The newest answers that match, up to a limit. It reads the home, unless history is open.
    pub async fn history(&self, query: &HistoryQuery, limit: usize) -> Result<Found, Error> {
        let open = self.state().history.clone();
        Ok(match open {
            Some(index) => index.find(query, limit),
            None => Index::new(self.device().history().await?).find(query, limit),
        })
    }

    /// Forgets what [`Self::open_history`] read.
    pub fn close_history(&self) {
        // It may be large, so it is dropped after the state's lock.
        let _closed = self.state().history.take();
    }

    /// Destroys all history.
    pub async fn clear_history(&self) -> Result<(), Error> {
        self.close_history();
        self.device().clear_history().await
    }
}
