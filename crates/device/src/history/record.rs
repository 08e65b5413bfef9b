//! A record of each answer. Each day has a partition, so that old days can be destroyed.

use serde::{Deserialize, Serialize};

use crate::error::Error;
use crate::history::entry::{Answer, HistoryEntry, Outcome};
use crate::home::records::Records;
use crate::review::{Facts, Review};
use crate::text::visible;

pub(super) const PARTITIONS: &str = "history-";
pub(super) const ANSWERS_GIVEN: &str = "answers-given";
pub(super) const DAY: i64 = 86_400;

#[derive(Serialize, Deserialize)]
pub(crate) struct HistoryRecord {
    pub(super) number: u64,
    answered_at: i64,
    answer: Answer,
    reason: Option<String>,
    pub(crate) outcome: Outcome,
    pub(crate) error: Option<Error>,
    pub(super) shown: Facts,
    /// How far the server's clock was ahead. A record is filed under the later of the two days, so
    /// that it is not old at once when a slow clock is put right.
    #[serde(default)]
    clock_offset: i64,
}

impl HistoryRecord {
    pub(crate) fn new(
        shown: Facts,
        answer: Answer,
        reason: Option<String>,
        now: i64,
        clock_offset: i64,
    ) -> Self {
        Self {
            number: 0,
            answered_at: now,
            answer,
            reason,
            outcome: Outcome::Unconfirmed,
            error: None,
            shown,
            clock_offset,
        }
    }

    pub(crate) fn add(&mut self, records: &mut Records<'_>) -> Result<(), Error> {
        let (given, tidied_on): (u64, i64) = records.get(ANSWERS_GIVEN)?.unwrap_or_default();
        self.number = given + 1;
        records.put(ANSWERS_GIVEN, &(self.number, tidied_on))?;
        self.update(records)
    }

    pub(crate) fn update(&self, records: &mut Records<'_>) -> Result<(), Error> {
        records.put_in(
            &partition(self.answered_at + self.clock_offset.max(0)),
            &format!("{:012}", self.number),
            self,
        )
    }

    pub(crate) fn entry(&self, review: Review) -> HistoryEntry {
        HistoryEntry {
            number: self.number,
            answered_at: self.answered_at,
            answer: self.answer,
            reason: self.reason.as_deref().map(visible),
            outcome: self.outcome,
            error: self.error.clone(),
            review,
            facts: self.shown.clone(),
        }
    }
}

pub(super) fn partition(time: i64) -> String {
    format!("{PARTITIONS}{:06}", time.div_euclid(DAY).max(0))
}
