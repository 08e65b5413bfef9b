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
    /// Whether an earlier version kept only what was sent, so that `review` may differ from what it showed.
    pub is_redrawn: bool,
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

/// An answer and its outcome in one word, to filter by.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Verdict {
    /// An approval that the server confirmed.
    Approved,
    /// A rejection that it confirmed.
    Rejected,
    /// As [`Outcome::Unconfirmed`].
    Unconfirmed,
    /// As [`Outcome::Failed`].
    Failed,
}

impl HistoryEntry {
    /// Its answer and outcome in one word.
    pub fn verdict(&self) -> Verdict {
        match (self.outcome, self.answer) {
            (Outcome::Confirmed, Answer::Approve) => Verdict::Approved,
            (Outcome::Confirmed, Answer::Reject) => Verdict::Rejected,
            (Outcome::Unconfirmed, _) => Verdict::Unconfirmed,
            (Outcome::Failed, _) => Verdict::Failed,
        }
    }

    /// Whether a search for this text should find it. Every word must be somewhere in it.
    pub fn matches(&self, search: &str) -> bool {
        has_every_word(&self.search_text(), &search.to_lowercase())
    }

    /// What [`Self::matches`] looks in, in lower case, for a caller that searches again and again.
    #[doc(hidden)]
    pub fn search_text(&self) -> String {
        let (review, account) = (&self.review, &self.review.account);
        let amounts = review
            .entries
            .iter()
            .filter_map(|entry| entry.amount.as_ref());
        let texts = amounts
            .flat_map(|amount| [&amount.with_point, &amount.with_comma])
            .chain([&account.label, &account.issuer, &account.user])
            .chain(&account.host)
            .chain(review.question.iter().flat_map(|it| [&it.title, &it.text]))
            .chain(&review.raw)
            .chain(&review.place)
            .chain(&review.browser)
            .chain(&self.reason);
        let time = jiff::Timestamp::from_second(self.answered_at).unwrap_or_default();
        let day = time
            .to_zoned_datetime(jiff::tz::TimeZone::system())
            .date()
            .to_string();
        texts
            .chain([&crate::text::word(&self.verdict()), &day])
            .map(|text| text.to_lowercase())
            .collect::<Vec<_>>()
            .join("\n")
    }
}

pub(super) fn has_every_word(text: &str, search: &str) -> bool {
    search.split_whitespace().all(|word| text.contains(word))
}
