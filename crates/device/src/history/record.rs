//! Between an answer as it is stored, and as it is shown. Each day has a partition, so that old days
//! can be destroyed.

use assent_guardian::Json;

use crate::accounts::account::{Account, Colour};
use crate::error::{Error, ErrorKind};
use crate::format::history::{
    ANSWERS_GIVEN, AnswerRecord, DAYS, ErrorRecord, HistoryRecord, ShownAccountRecord, ShownRecord,
};
use crate::history::drawing;
use crate::history::entry::{Answer, HistoryEntry, Outcome};
use crate::home::records::Records;
use crate::review::{Facts, Review, Source};
use crate::text::{variant, visible, word};

pub(super) const DAY: i64 = 86_400;

/// Gives the entry its number, and the place to store it at. `time` picks its day.
pub(crate) fn reserve(
    records: &mut Records<'_>,
    entry: &mut HistoryEntry,
    time: i64,
) -> Result<String, Error> {
    let (given, tidied_on): (u64, i64) = records.get(ANSWERS_GIVEN)?.unwrap_or_default();
    entry.number = given + 1;
    records.put(ANSWERS_GIVEN, &(entry.number, tidied_on))?;
    let day = partition(time);
    let mut name = day.clone();
    // A damaged day must not keep a person from answering.
    for spare in 2.. {
        if !matches!(records.check_partition(&name)?, Some(Err(_))) {
            break;
        }
        name = format!("{day}-{spare}");
    }
    Ok(format!("{name}/{:012}", entry.number))
}

/// The answer at this place, unless history has let it go.
pub(crate) fn load(records: &Records<'_>, place: &str) -> Result<Option<HistoryEntry>, Error> {
    Ok(records.try_get(place)?.and_then(Result::ok).map(entry))
}

pub(super) fn partition(time: i64) -> String {
    format!("{DAYS}{:06}", time.div_euclid(DAY).clamp(0, 999_999))
}

impl From<&HistoryEntry> for HistoryRecord {
    fn from(entry: &HistoryEntry) -> Self {
        let facts = entry.facts.clone();
        Self {
            number: entry.number,
            answered_at: entry.answered_at,
            answer: match entry.answer {
                Answer::Approve => AnswerRecord::Approve,
                Answer::Reject => AnswerRecord::Reject,
            },
            reason: entry.reason.clone(),
            choice: entry.choice.clone(),
            outcome: word(&entry.outcome),
            error: entry.error.as_ref().map(ErrorRecord::from),
            shown: ShownRecord {
                account: facts.account.into(),
                source: word(&facts.source),
                problem: facts.problem.as_ref().map(ErrorRecord::from),
                code_hidden: facts.code_hidden,
                details: facts.details,
                unknown: (!facts.unknown.is_empty())
                    .then(|| Json::Object(facts.unknown).to_string()),
                browser: facts.browser,
                system: facts.system,
                place: facts.place,
                expires_at: facts.expires_at,
                question: facts.question.map(Into::into),
                drawing: Some(drawing::store(entry.review.clone())),
            },
        }
    }
}

/// A word that this version does not know becomes the one that claims least.
pub(super) fn entry(record: HistoryRecord) -> HistoryEntry {
    let shown = record.shown;
    let facts = Facts {
        account: account(shown.account),
        source: variant(&shown.source).unwrap_or(Source::Unconfirmed),
        problem: shown.problem.map(error),
        code_hidden: shown.code_hidden,
        details: shown.details,
        browser: shown.browser,
        system: shown.system,
        place: shown.place,
        expires_at: shown.expires_at,
        question: shown.question.map(Into::into),
        unknown: match shown.unknown.as_deref().map(Json::parse) {
            Some(Ok(Json::Object(members))) => members,
            _ => Vec::new(),
        },
    };
    HistoryEntry {
        number: record.number,
        answered_at: record.answered_at,
        answer: match record.answer {
            AnswerRecord::Approve => Answer::Approve,
            AnswerRecord::Reject => Answer::Reject,
        },
        reason: record.reason.as_deref().map(visible),
        choice: record.choice.as_deref().map(visible),
        display_code: None,
        outcome: variant(&record.outcome).unwrap_or(Outcome::Unconfirmed),
        error: record.error.map(error),
        is_redrawn: shown.drawing.is_none(),
        review: match shown.drawing {
            Some(drawing) => drawing::restore(drawing, &facts),
            None => Review::of(&facts),
        },
        facts,
    }
}

impl From<Account> for ShownAccountRecord {
    fn from(account: Account) -> Self {
        Self {
            id: account.id,
            label: account.label,
            issuer: account.issuer,
            user: account.user,
            user_id: account.user_id,
            host: account.host,
            name: account.name,
            has_codes: account.has_codes,
            typed_matching: account.typed_matching,
            require_confirmed_details: account.require_confirmed_details,
            added_at: account.added_at,
            channel: account.channel.as_ref().map(word),
            colour: word(&account.colour),
        }
    }
}

fn account(record: ShownAccountRecord) -> Account {
    Account {
        id: record.id,
        label: record.label,
        issuer: record.issuer,
        user: record.user,
        user_id: record.user_id,
        host: record.host,
        name: record.name,
        has_codes: record.has_codes,
        typed_matching: record.typed_matching,
        require_confirmed_details: record.require_confirmed_details,
        added_at: record.added_at,
        channel: record.channel.as_deref().and_then(variant),
        colour: variant(&record.colour).unwrap_or(Colour::Slate),
        demands_lock: false,
        has_own_ca: false,
        code_kind: None,
        key_store: None,
        key_token: None,
        check_code: None,
        note: None,
        groups: Vec::new(),
        problem: None,
    }
}

impl From<&Error> for ErrorRecord {
    fn from(error: &Error) -> Self {
        Self {
            error: word(&error.kind()),
            message: error.to_string(),
            found: error.found().map(Into::into),
        }
    }
}

fn error(record: ErrorRecord) -> Error {
    let error = Error::new(
        variant(&record.error).unwrap_or(ErrorKind::Other),
        record.message,
    );
    match record.found {
        Some(found) => error.having_found(&found),
        None => error,
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use crate::review::Layout;

    /// Its details are a payment, which the version that drew it did not know.
    fn stored() -> Value {
        let details =
            r#"{"authorization_details":[{"type":"money_transfer","amount":5,"currency":"X"}]}"#;
        json!({"number": 1, "answered_at": 0, "answer": "approve", "outcome": "confirmed", "shown": {
            "account": {"id": "a", "label": "A", "issuer": "A", "user": "u", "has_codes": false,
                "typed_matching": false, "colour": "teal", "added_at": 0},
            "source": "confirmed", "code_hidden": false, "details": details,
            "drawing": {"purpose": "request", "is_code": false, "permissions": [], "unknown": [],
                "origin": [null, null, null], "has_hidden_characters": false, "look_alikes": [],
                "is_first_place": false,
                "entries": [{"layout": "other", "is_kind_in_title": true, "title": "Money transfer",
                    "has_several_amounts": false, "is_first_payment": false, "undisplayed": [],
                    "fields": [["Amount", null, {"number": "5"}, null]]}]}}})
    }

    #[test]
    fn an_answer_keeps_its_layout_and_one_that_has_none_says_that_it_is_redrawn() {
        let read = |record| {
            let entry = super::entry(serde_json::from_value(record).unwrap());
            let first = &entry.review.entries[0];
            (entry.is_redrawn, first.layout, first.amount.is_some())
        };
        assert_eq!(read(stored()), (false, Layout::Other, false));
        let mut older = stored();
        older["shown"]["drawing"].take();
        assert_eq!(read(older), (true, Layout::Payment, true));
    }
}
