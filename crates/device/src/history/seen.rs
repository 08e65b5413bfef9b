//! Which payees and places an account has approved before. Each day's partition has its own index, so
//! that this is forgotten with the history that it comes from.

use crate::context::Context;
use crate::error::Error;
use crate::format::history::{DAYS, HistoryRecord, SEEN};
use crate::history::entry::{HistoryEntry, Verdict};
use crate::history::record;
use crate::home::records::Records;
use crate::review::{Entry, Review, Source, Term, Value};

/// Marks what is new in a review. If history can't be read, it claims nothing.
pub(crate) async fn mark_firsts(context: &Context, review: Review) -> Review {
    if traces(&review).is_empty() {
        return review;
    }
    let mut marked = review.clone();
    let looked_up = context.update(move |records| {
        let days = indexed_days(records)?;
        let is_new = |trace: Option<String>| match trace {
            Some(trace) => is_unseen(records, &days, &trace),
            None => Ok(false),
        };
        marked.is_first_place = is_new(place_trace(&marked))?;
        for index in 0..marked.entries.len() {
            marked.entries[index].is_first_payment =
                is_new(payee_trace(&marked, &marked.entries[index]))?;
        }
        Ok(Some(marked))
    });
    looked_up.await.ok().flatten().unwrap_or(review)
}

/// What an answer leaves behind. Only an approval that went through makes anything familiar.
pub(crate) fn traces_of(entry: &HistoryEntry) -> Vec<String> {
    if entry.verdict() == Verdict::Approved {
        traces(&entry.review)
    } else {
        Vec::new()
    }
}

/// `place` is that of the answer.
pub(crate) fn remember(
    records: &mut Records<'_>,
    place: &str,
    traces: &[String],
) -> Result<(), Error> {
    let day = place.split('/').next().unwrap_or(place);
    for trace in traces {
        let place = trace_place(records, day, trace);
        if !records.has(&place)? {
            records.put(&place, &())?;
        }
    }
    Ok(())
}

/// Newest first. A day that an earlier version wrote gets its index now.
fn indexed_days(records: &mut Records<'_>) -> Result<Vec<String>, Error> {
    let mut days = records.partitions_in_use(DAYS)?;
    days.reverse();
    for day in &days {
        let marker = format!("{day}{SEEN}");
        if records.has(&marker)? || matches!(records.check_partition(day)?, Some(Err(_))) {
            continue;
        }
        for (place, answer) in records.list::<HistoryRecord>(&format!("{day}/"))? {
            if let Ok(answer) = answer {
                remember(records, &place, &traces_of(&record::entry(answer)))?;
            }
        }
        records.put(&marker, &())?;
    }
    Ok(days)
}

fn is_unseen(records: &Records<'_>, days: &[String], trace: &str) -> Result<bool, Error> {
    for day in days {
        if records.has(&trace_place(records, day, trace))? {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Places are not sealed, so one payee has another name on each day.
fn trace_place(records: &Records<'_>, day: &str, trace: &str) -> String {
    format!("{day}{SEEN}{}", records.name(&format!("{day}\n{trace}")))
}

fn traces(review: &Review) -> Vec<String> {
    let payees = review
        .entries
        .iter()
        .filter_map(|entry| payee_trace(review, entry));
    payees.chain(place_trace(review)).collect()
}

fn place_trace(review: &Review) -> Option<String> {
    Some(format!(
        "{}\nplace\n{}",
        review.account.id,
        review.place.as_ref()?
    ))
}

/// A known name with another account is a new payee. What only a push has said does not count.
fn payee_trace(review: &Review, entry: &Entry) -> Option<String> {
    let account = entry
        .fields
        .iter()
        .find(|field| field.term == Some(Term::ToAccount));
    if review.source != Source::Confirmed || (entry.payee.is_none() && account.is_none()) {
        return None;
    }
    let mut parts = account
        .map(|field| leaves(&field.value))
        .unwrap_or_default();
    parts.sort();
    let name = entry.payee.as_deref().unwrap_or_default();
    Some(format!(
        "{}\npayee\n{name}\n{}",
        review.account.id,
        parts.join("\n")
    ))
}

/// Each under its name, so that a branch and a number that swap places are another account.
fn leaves(value: &Value) -> Vec<String> {
    match value {
        Value::Text(text) | Value::Number(text) => vec![text.clone()],
        Value::Iban(parts) | Value::Lines(parts) => vec![parts.concat()],
        Value::List(items) => items.iter().flat_map(leaves).collect(),
        Value::Group(fields) => fields
            .iter()
            .flat_map(|field| {
                let named = |leaf| format!("{}\t{leaf}", field.label);
                leaves(&field.value).into_iter().map(named)
            })
            .collect(),
        Value::Flag(_) | Value::Null | Value::Empty => Vec::new(),
    }
}
