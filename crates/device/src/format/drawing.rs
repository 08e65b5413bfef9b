//! A review as it was drawn, so that a later version's layouts can't change what history shows.

use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
pub(crate) struct DrawingRecord {
    pub(crate) purpose: String,
    pub(crate) binding_message: Option<String>,
    pub(crate) is_code: bool,
    pub(crate) question: Option<QuestionRecord>,
    pub(crate) entries: Vec<EntryRecord>,
    pub(crate) audience: Option<String>,
    /// Each scope, and the word for its meaning.
    pub(crate) permissions: Vec<(String, Option<String>)>,
    pub(crate) unknown: Vec<FieldRecord>,
    /// The browser, the system and the place.
    pub(crate) origin: [Option<String>; 3],
    pub(crate) has_hidden_characters: bool,
    pub(crate) look_alikes: Vec<String>,
    pub(crate) is_first_place: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct EntryRecord {
    pub(crate) layout: String,
    pub(crate) kind: Option<String>,
    pub(crate) is_kind_in_title: bool,
    pub(crate) title: String,
    pub(crate) subject: Option<String>,
    /// With a point, with a comma, and the currency.
    pub(crate) amount: Option<[String; 3]>,
    pub(crate) amount_label: Option<String>,
    pub(crate) has_several_amounts: bool,
    pub(crate) payee: Option<String>,
    pub(crate) is_first_payment: bool,
    pub(crate) timing: Option<String>,
    pub(crate) fields: Vec<FieldRecord>,
    pub(crate) undisplayed: Vec<FieldRecord>,
}

/// Its label, the word for its term, its value and its note.
#[derive(Serialize, Deserialize)]
pub(crate) struct FieldRecord(
    pub(crate) String,
    pub(crate) Option<String>,
    pub(crate) ValueRecord,
    pub(crate) Option<String>,
);

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum ValueRecord {
    Text(String),
    Lines(Vec<String>),
    Number(String),
    Iban(Vec<String>),
    Flag(bool),
    Null,
    Empty,
    List(Vec<ValueRecord>),
    Group(Vec<FieldRecord>),
}

#[derive(Serialize, Deserialize)]
pub(crate) struct QuestionRecord {
    pub(crate) title: String,
    pub(crate) text: String,
    pub(crate) options: Vec<String>,
}
