//! One try at sending an answer, and what the home keeps of it. The answer is on disk, as unconfirmed,
//! before it leaves, so that no crash can hide one.

use crate::accounts::clock;
use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::history::HistoryRecord;
use crate::format::push::{PushRecord, SentAnswer};
use crate::history::entry::{Answer, HistoryEntry, Outcome};
use crate::history::{record, retention, seen};
use crate::home::claims::{self, Claim};
use crate::home::records::Records;
use crate::key_stores::stores::Stores;
use crate::requests::request::Request;
use crate::requests::sender::Sender;
use crate::requests::standing::Standing;
use crate::text::visible;

pub(super) struct Attempt {
    claim: Claim,
    request: Request,
    written: Written,
    is_closed: bool,
    clock_offset: Option<i64>,
    now: i64,
}

/// An answer that is in the home.
struct Written {
    sender: Sender,
    answer: SentAnswer,
    /// As it was before this try, until that has ended.
    standing: Standing,
    entry: HistoryEntry,
    place: String,
}

impl Attempt {
    pub(super) fn begin(
        records: &mut Records<'_>,
        stores: &Stores,
        claim: Claim,
        request: Request,
        answer: SentAnswer,
        choice: Option<String>,
        now: i64,
    ) -> Result<Self, Error> {
        match write(records, stores, &request, answer, choice, now) {
            Ok(written) => Ok(Self {
                claim,
                request,
                written,
                is_closed: false,
                clock_offset: None,
                now,
            }),
            Err(error) => {
                claim.release(records);
                Err(error)
            }
        }
    }

    /// All that may be done before the answer has reached the disk.
    pub(super) async fn prepare(&mut self, context: &Context) {
        let answer = self.written.entry.answer;
        self.request.set_standing(Standing::Maybe(answer));
        self.written.sender.sign_ahead(context).await;
    }

    /// For an answer that did not reach the disk, and so is not sent.
    pub(super) fn give_up(self) {
        self.request.set_standing(self.written.standing);
    }

    pub(super) async fn send(&mut self, context: &Context) -> Result<HistoryEntry, Error> {
        let Written {
            sender,
            standing,
            entry,
            ..
        } = &mut self.written;
        let sent = sender.send(context).await;
        (self.is_closed, self.clock_offset) = (sent.is_closed, sent.clock_offset);

        *standing = standing.after(entry.answer, &sent.result);
        self.request.set_standing(*standing);
        entry.outcome = standing.outcome();
        match sent.result {
            Ok(display_code) => {
                entry.display_code = display_code.as_deref().map(visible);
                Ok(entry.clone())
            }
            Err(error) => {
                let error = standing.explain(error).having_ended(sent.is_closed);
                entry.error = Some(error.clone());
                Err(error)
            }
        }
    }

    pub(super) fn store(self, records: &mut Records<'_>) -> Result<(), Error> {
        let Written {
            answer,
            standing,
            entry,
            place,
            ..
        } = self.written;
        self.claim.release(records);
        records.put(&place, &HistoryRecord::from(&entry))?;
        PushRecord::update(records, self.request.fingerprint(), self.now, |record| {
            (record.confirmed, record.unconfirmed) = match standing {
                Standing::NotTaken => (None, None),
                Standing::Maybe(_) => (None, Some(answer)),
                Standing::Taken(_) => (Some(answer), None),
            };
            if self.is_closed {
                record.close(self.now);
            }
            Ok(())
        })?;
        seen::remember(records, &place, &seen::traces_of(&entry))?;
        match self.clock_offset {
            Some(offset) => use_servers_time(records, self.now, offset),
            None => Ok(()),
        }
    }
}

fn write(
    records: &mut Records<'_>,
    stores: &Stores,
    request: &Request,
    answer: SentAnswer,
    choice: Option<String>,
    now: i64,
) -> Result<Written, Error> {
    let earlier = PushRecord::load(records, request.fingerprint())?.unwrap_or_default();
    let standing = Standing::of(Some(&earlier));
    standing.check_may_send(Answer::from(&answer))?;
    check_same_choice(earlier.choice.as_deref(), choice.as_deref())?;
    // A rejection is sent again with the reason that it had.
    let answer = match earlier.unconfirmed {
        Some(first @ SentAnswer::Reject(Some(_))) => first,
        _ => answer,
    };
    let incoming = &request.0.incoming;
    let sender = Sender::load(records, stores, incoming, answer.clone(), choice.clone())?;

    let mut entry = new_entry(request, &answer, choice.as_deref(), now);
    let place = take_row(records, request, earlier.row, &mut entry)?;
    PushRecord::update(records, request.fingerprint(), now, |record| {
        record.unconfirmed = Some(answer.clone());
        record.choice = choice.clone().or(earlier.choice);
        record.row = Some(place.clone());
        Ok(())
    })?;
    records.put(&place, &HistoryRecord::from(&entry))?;
    Ok(Written {
        sender,
        answer,
        standing,
        entry,
        place,
    })
}

fn new_entry(
    request: &Request,
    answer: &SentAnswer,
    choice: Option<&str>,
    now: i64,
) -> HistoryEntry {
    HistoryEntry {
        number: 0,
        answered_at: now,
        answer: answer.into(),
        reason: match answer {
            SentAnswer::Approve => None,
            SentAnswer::Reject(reason) => reason.as_deref().map(visible),
        },
        choice: choice.map(visible),
        display_code: None,
        outcome: Outcome::Unconfirmed,
        error: None,
        review: request.review().clone(),
        is_redrawn: false,
        facts: request.0.facts.clone(),
    }
}

/// A request has one row in history. Gives its place, and gives the entry its number.
fn take_row(
    records: &mut Records<'_>,
    request: &Request,
    earlier: Option<String>,
    entry: &mut HistoryEntry,
) -> Result<String, Error> {
    if let Some(place) = earlier
        && let Some(row) = record::load(records, &place)?
    {
        entry.number = row.number;
        // A review whose details could not be fetched must not wipe those that were seen.
        if entry.review.problem.is_some() {
            (entry.review, entry.facts) = (row.review, row.facts);
        }
        return Ok(place);
    }
    // The later of the two clocks, so that it is not old at once when a slow one is put right.
    let day = entry.answered_at + request.clock_offset().unwrap_or(0).max(0);
    record::reserve(records, entry, day)
}

/// A server has just told the time, so what both clocks find old can go.
fn use_servers_time(records: &mut Records<'_>, now: i64, offset: i64) -> Result<(), Error> {
    clock::remember(records, offset)?;
    let agreed = now.min(now + offset);
    if retention::tidy_daily(records, agreed)? {
        PushRecord::prune(records, agreed)?;
        claims::sweep(records);
    }
    Ok(())
}

/// A request gets one choice, also across a restart, a lost reply and a rejection that failed.
fn check_same_choice(first: Option<&str>, new: Option<&str>) -> Result<(), Error> {
    if first.zip(new).is_none_or(|(first, new)| first == new) {
        return Ok(());
    }
    let message = "Another option was chosen before, and a request gets only one choice.";
    Err(Error::new(ErrorKind::WrongChoice, message))
}
