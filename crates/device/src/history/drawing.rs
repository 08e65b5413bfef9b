//! Between a review and its stored drawing. A word that this version does not know is left out, and the
//! English beside it is shown.

use crate::format::drawing::{
    DrawingRecord, EntryRecord, FieldRecord, QuestionRecord, ValueRecord,
};
use crate::review::{
    Amount, Entry, Facts, Field, Layout, Permission, Purpose, Question, Review, Value,
};
use crate::text::{variant, word};

pub(super) fn store(review: Review) -> DrawingRecord {
    let permission = |it: Permission| (it.scope, it.meaning.as_ref().map(word));
    DrawingRecord {
        purpose: word(&review.purpose),
        binding_message: review.binding_message,
        is_code: review.is_code,
        question: review.question.map(Into::into),
        entries: each(review.entries),
        audience: review.audience,
        permissions: review.permissions.into_iter().map(permission).collect(),
        unknown: each(review.unknown),
        origin: [review.browser, review.system, review.place],
        has_hidden_characters: review.has_hidden_characters,
        look_alikes: review.look_alikes,
        is_first_place: review.is_first_place,
    }
}

pub(super) fn restore(drawing: DrawingRecord, facts: &Facts) -> Review {
    let permission = |(scope, meaning): (String, Option<String>)| Permission {
        scope,
        meaning: meaning.as_deref().and_then(variant),
    };
    let [browser, system, place] = drawing.origin;
    Review {
        account: facts.account.clone(),
        source: facts.source,
        problem: facts.problem.clone(),
        code_hidden: facts.code_hidden,
        raw: facts.details().map(|details| facts.raw(details.raw)),
        purpose: variant(&drawing.purpose).unwrap_or(Purpose::Request),
        binding_message: drawing.binding_message,
        is_code: drawing.is_code,
        question: drawing.question.map(Into::into),
        entries: each(drawing.entries),
        audience: drawing.audience,
        scope: drawing
            .permissions
            .iter()
            .map(|(scope, _)| scope.clone())
            .collect(),
        permissions: drawing.permissions.into_iter().map(permission).collect(),
        unknown: each(drawing.unknown),
        browser,
        system,
        place,
        has_hidden_characters: drawing.has_hidden_characters,
        look_alikes: drawing.look_alikes,
        is_first_place: drawing.is_first_place,
        warnings: Vec::new(),
    }
    .with_warnings()
}

impl From<Entry> for EntryRecord {
    fn from(entry: Entry) -> Self {
        Self {
            layout: word(&entry.layout),
            kind: entry.kind,
            is_kind_in_title: entry.is_kind_in_title,
            title: entry.title,
            subject: entry.subject,
            amount: entry
                .amount
                .map(|it| [it.with_point, it.with_comma, it.currency]),
            amount_label: entry.amount_label,
            has_several_amounts: entry.has_several_amounts,
            payee: entry.payee,
            is_first_payment: entry.is_first_payment,
            timing: entry.timing.as_ref().map(word),
            fields: each(entry.fields),
            undisplayed: each(entry.undisplayed),
        }
    }
}

impl From<EntryRecord> for Entry {
    fn from(record: EntryRecord) -> Self {
        Self {
            layout: variant(&record.layout).unwrap_or(Layout::Other),
            kind: record.kind,
            is_kind_in_title: record.is_kind_in_title,
            title: record.title,
            subject: record.subject,
            amount: record
                .amount
                .map(|[with_point, with_comma, currency]| Amount {
                    with_point,
                    with_comma,
                    currency,
                }),
            amount_label: record.amount_label,
            has_several_amounts: record.has_several_amounts,
            payee: record.payee,
            is_first_payment: record.is_first_payment,
            timing: record.timing.as_deref().and_then(variant),
            fields: each(record.fields),
            undisplayed: each(record.undisplayed),
        }
    }
}

impl From<Field> for FieldRecord {
    fn from(field: Field) -> Self {
        Self(
            field.label,
            field.term.as_ref().map(word),
            field.value.into(),
            field.note,
        )
    }
}

impl From<FieldRecord> for Field {
    fn from(FieldRecord(label, term, value, note): FieldRecord) -> Self {
        Self {
            label,
            term: term.as_deref().and_then(variant),
            value: value.into(),
            note,
        }
    }
}

impl From<Value> for ValueRecord {
    fn from(value: Value) -> Self {
        match value {
            Value::Text(text) => Self::Text(text),
            Value::Lines(lines) => Self::Lines(lines),
            Value::Number(digits) => Self::Number(digits),
            Value::Iban(groups) => Self::Iban(groups),
            Value::Flag(flag) => Self::Flag(flag),
            Value::Null => Self::Null,
            Value::Empty => Self::Empty,
            Value::List(items) => Self::List(each(items)),
            Value::Group(fields) => Self::Group(each(fields)),
        }
    }
}

impl From<ValueRecord> for Value {
    fn from(record: ValueRecord) -> Self {
        match record {
            ValueRecord::Text(text) => Self::Text(text),
            ValueRecord::Lines(lines) => Self::Lines(lines),
            ValueRecord::Number(digits) => Self::Number(digits),
            ValueRecord::Iban(groups) => Self::Iban(groups),
            ValueRecord::Flag(flag) => Self::Flag(flag),
            ValueRecord::Null => Self::Null,
            ValueRecord::Empty => Self::Empty,
            ValueRecord::List(items) => Self::List(each(items)),
            ValueRecord::Group(fields) => Self::Group(each(fields)),
        }
    }
}

impl From<Question> for QuestionRecord {
    fn from(
        Question {
            title,
            text,
            options,
        }: Question,
    ) -> Self {
        Self {
            title,
            text,
            options,
        }
    }
}

impl From<QuestionRecord> for Question {
    fn from(
        QuestionRecord {
            title,
            text,
            options,
        }: QuestionRecord,
    ) -> Self {
        Self {
            title,
            text,
            options,
        }
    }
}

fn each<T: Into<U>, U>(items: Vec<T>) -> Vec<U> {
    items.into_iter().map(Into::into).collect()
}
