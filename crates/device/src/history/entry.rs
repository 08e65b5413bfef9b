use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::review::{Facts, Review};

/// One answer: what was shown, what was said, and what came of it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct HistoryEntry {
    /// Counts up, within a home.
    pub number: u64,
    /// When it was given, in Unix seconds by the local clock.
    pub answered_at: i64,
    /// What was said.
    pub answer: Answer,
    /// The reason that went with a rejection.
    pub reason: Option<String>,
    /// The option that went with an approval.
    pub choice: Option<String>,
    /// For "code to phone": the sign-in goes through once this is typed on the other screen. It is
    /// not stored, so only the entry that an approval gives has it.
    pub display_code: Option<String>,
    /// What the server confirmed.
    pub outcome: Outcome,
    /// Why it failed or is unconfirmed.
    pub error: Option<Error>,
    /// What was shown.
    pub review: Review,
    #[serde(skip)]
    pub(crate) facts: Facts,
}

/// What a person said.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
pub enum Answer {
    /// Yes.
    Approve,
    /// No.
    Reject,
}

/// What came of an answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Outcome {
    /// The server took it.
    Confirmed,
    /// It may or may not have arrived.
    Unconfirmed,
    /// The server refused it, or was never reached.
    Failed,
}

impl HistoryEntry {
    /// Whether a search for this text should find it. Every word must be somewhere in it.
    pub fn matches(&self, search: &str) -> bool {
        let review = &self.review;
        let amounts = review
            .entries
            .iter()
            .filter_map(|entry| entry.amount.as_ref())
            .map(|amount| &amount.with_point);
        let texts = amounts
            .chain(review.question.iter().flat_map(|it| [&it.title, &it.text]))
            .chain(&review.raw)
            .chain(&review.place)
            .chain(&review.browser)
            .chain(&self.reason);
        let text = texts
            .map(|text| text.to_lowercase())
            .collect::<Vec<_>>()
            .join("\n");
        search
            .split_whitespace()
            .all(|word| review.account.matches(word) || text.contains(&word.to_lowercase()))
    }
}
