//! A record of each answer. Each day has a drawer, so that old days can be destroyed.

use serde::{Deserialize, Serialize};

use crate::home::Shelf;
use crate::push_record::PushRecord;
use crate::review::{Facts, Review};
use crate::{Device, Error, Request, Settings, visible};

const DRAWERS: &str = "history-";
const ANSWERS_GIVEN: &str = "answers-given";
const DAY: i64 = 86_400;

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

#[derive(Serialize, Deserialize)]
pub(crate) struct Record {
    number: u64,
    answered_at: i64,
    answer: Answer,
    reason: Option<String>,
    pub(crate) outcome: Outcome,
    pub(crate) error: Option<Error>,
    shown: Facts,
    /// How far the server's clock was ahead. A record is filed under the later of the two days, so
    /// that it is not old at once when a slow clock is put right.
    #[serde(default)]
    clock_offset: i64,
}

impl Device {
    /// Every answer that is kept, newest first.
    pub async fn history(&self) -> Result<Vec<HistoryEntry>, Error> {
        self.apply_retention().await?;
        let mut records: Vec<Record> = self.read(|shelf| shelf.list_from(DRAWERS)).await?;
        let build = move || {
            records.sort_by_key(|record| std::cmp::Reverse(record.number));
            records.iter().map(|record| record.entry(Review::of(&record.shown))).collect()
        };
        tokio::task::spawn_blocking(build).await.map_err(Error::other)
    }

    /// Destroys the history that is older than the settings keep. The local clock may be wrong, so
    /// a server must agree.
    pub(crate) async fn apply_retention(&self) -> Result<(), Error> {
        let now = self.now();
        if self.read(move |shelf| days_past_retention(shelf, now)).await?.is_empty() {
            return Ok(());
        }
        let Some(offset) = self.ask_any_server_for_the_time().await? else { return Ok(()) };
        self.read(move |shelf| prune(shelf, now.min(now + offset))).await
    }

    /// Destroys all history.
    pub async fn clear_history(&self) -> Result<(), Error> {
        self.read(|shelf| shelf.drawers(DRAWERS)?.iter().try_for_each(|drawer| shelf.destroy(drawer))).await
    }
}

impl HistoryEntry {
    /// Whether a search for this text should find it. Every word must be somewhere in it.
    pub fn matches(&self, search: &str) -> bool {
        let review = &self.review;
        let amounts =
            review.entries.iter().filter_map(|entry| entry.amount.as_ref()).map(|amount| &amount.with_point);
        let texts =
            amounts.chain(&review.raw).chain(&review.place).chain(&review.browser).chain(&self.reason);
        let text = texts.map(|text| text.to_lowercase()).collect::<Vec<_>>().join("\n");
        search
            .split_whitespace()
            .all(|word| review.account.matches(word) || text.contains(&word.to_lowercase()))
    }
}

impl Record {
    pub(crate) fn new(request: &Request, answer: Answer, reason: Option<String>, now: i64) -> Self {
        let shown = request.0.facts.clone();
        Self {
            number: 0,
            answered_at: now,
            answer,
            reason,
            outcome: Outcome::Unconfirmed,
            error: None,
            shown,
            clock_offset: request.clock_offset().unwrap_or(0),
        }
    }

    pub(crate) fn add(&mut self, shelf: &mut Shelf<'_>) -> Result<(), Error> {
        let (given, tidied_on): (u64, i64) = shelf.get(ANSWERS_GIVEN)?.unwrap_or_default();
        self.number = given + 1;
        shelf.put(ANSWERS_GIVEN, &(self.number, tidied_on))?;
        self.update(shelf)
    }

    pub(crate) fn update(&self, shelf: &mut Shelf<'_>) -> Result<(), Error> {
        shelf.put_in(
            &drawer(self.answered_at + self.clock_offset.max(0)),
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

/// Lets old history and old pushes go, once a day. `now` is a time that a server has agreed to.
pub(crate) fn tidy_daily(shelf: &mut Shelf<'_>, now: i64) -> Result<(), Error> {
    let (given, tidied_on): (u64, i64) = shelf.get(ANSWERS_GIVEN)?.unwrap_or_default();
    let today = now.div_euclid(DAY);
    if today == tidied_on {
        return Ok(());
    }
    prune(shelf, now)?;
    PushRecord::prune(shelf, now)?;
    shelf.put(ANSWERS_GIVEN, &(given, today))
}

/// Destroys the days that are past retention even when counted from the newest answer.
pub(crate) fn prune_from_the_newest(shelf: &mut Shelf<'_>, now: i64) -> Result<(), Error> {
    let newest =
        shelf.drawers(DRAWERS)?.pop().and_then(|name| name.strip_prefix(DRAWERS)?.parse::<i64>().ok());
    newest.map_or(Ok(()), |day| prune(shelf, now.min(day * DAY)))
}

fn prune(shelf: &mut Shelf<'_>, now: i64) -> Result<(), Error> {
    days_past_retention(shelf, now)?.iter().try_for_each(|drawer| shelf.destroy(drawer))
}

/// The drawers of the days that are wholly older than the settings keep.
fn days_past_retention(shelf: &mut Shelf<'_>, now: i64) -> Result<Vec<String>, Error> {
    let Some(days) = Settings::load(shelf)?.history_days else { return Ok(Vec::new()) };
    let oldest_kept = drawer(now - i64::from(days) * DAY);
    let mut drawers = shelf.drawers(DRAWERS)?;
    drawers.retain(|drawer| *drawer < oldest_kept);
    Ok(drawers)
}

fn drawer(time: i64) -> String {
    format!("{DRAWERS}{:06}", time.div_euclid(DAY).max(0))
}
