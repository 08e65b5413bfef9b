//! Layouts for the types that Assent knows. Each *takes* what it understands out of an entry, and
//! whatever is left becomes ordinary fields, so none can drop anything.

use assent_guardian::Json;
use serde::Serialize;

use super::fields::{Field, Term, Value, readable};
use super::money::Amount;
use crate::text::visible;

const AUTH0_SCHEMA: &str = "urn:auth0:schemas:authorization-details:v1:";

const PAYMENT_TERMS: [(&str, Term); 8] = [
    ("creditorAccount", Term::ToAccount),
    ("destinationAccount", Term::ToAccount),
    ("debtorAccount", Term::FromAccount),
    ("sourceAccount", Term::FromAccount),
    ("remittanceInformationUnstructured", Term::Reference),
    ("subject", Term::Reference),
    ("actions", Term::Actions),
    ("locations", Term::Locations),
];

const ACCESS_TERMS: [(&str, Term); 5] = [
    ("actions", Term::Actions),
    ("accounts", Term::Accounts),
    ("datatypes", Term::Data),
    ("access", Term::Data),
    ("locations", Term::Locations),
];

/// One entry of `authorization_details`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Entry {
    /// How to lay it out.
    pub layout: Layout,
    /// Its `type`, as sent.
    pub kind: Option<String>,
    /// A heading in English. For [`Layout::Instruction`] and [`Layout::Other`] it is the sender's.
    pub title: String,
    /// A payment's amount.
    pub amount: Option<Amount>,
    /// Who is paid.
    pub payee: Option<String>,
    /// Everything else.
    pub fields: Vec<Field>,
}

/// The layouts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Layout {
    /// RFC 9396's `payment_initiation`, or Auth0's `money_transfer`.
    Payment,
    /// RFC 9396's `account_information`.
    AccountAccess,
    /// Auth0's own schema.
    Instruction,
    /// Any other type.
    Other,
}

/// The members of an object that no layout has taken yet.
struct Rest(Vec<(String, Json)>);

impl Entry {
    pub(super) fn of(json: Json) -> Self {
        let mut rest = match json {
            Json::Object(members) => Rest(members),
            other => Rest(vec![("value".into(), other)]),
        };
        let kind = rest.take_text("type");
        let title = kind.as_deref().map_or_else(|| "Details".into(), readable);
        let shown_kind = kind.as_deref().map(visible);
        let mut entry = Self {
            layout: Layout::Other,
            kind: shown_kind,
            title,
            amount: None,
            payee: None,
            fields: Vec::new(),
        };
        match kind.as_deref().unwrap_or_default() {
            "payment_initiation" | "money_transfer" => entry.payment(&mut rest),
            "account_information" | "account_access" => {
                (entry.layout, entry.title) = (Layout::AccountAccess, "Account access".into());
                entry.fields = rest.take_terms(&ACCESS_TERMS);
            }
            kind if kind.starts_with(AUTH0_SCHEMA) => entry.instruction(&mut rest),
            _ => {}
        }
        entry.fields.extend(rest.0.into_iter().map(Field::of));
        entry
    }

    fn payment(&mut self, rest: &mut Rest) {
        (self.layout, self.title) = (Layout::Payment, "Payment".into());
        self.amount = rest
            .within("instructedAmount", Rest::take_amount)
            .flatten()
            .or_else(|| rest.take_amount());
        self.payee = rest
            .take_text("creditorName")
            .or_else(|| rest.take_text("beneficiary"))
            .as_deref()
            .map(visible);
        self.fields = rest.take_terms(&PAYMENT_TERMS);
    }

    fn instruction(&mut self, rest: &mut Rest) {
        if let Some(instruction) = rest.take_text("instruction") {
            (self.layout, self.title) = (Layout::Instruction, visible(&instruction));
        }
        let properties = rest.within("properties", |properties| std::mem::take(&mut properties.0));
        let mut ordered: Vec<_> = properties
            .into_iter()
            .flatten()
            .filter_map(property)
            .collect();
        ordered.sort_by_key(|(order, _)| *order);
        self.fields = ordered.into_iter().map(|(_, field)| field).collect();
    }
}

/// A property of Auth0's schema and its place in the order, unless it is marked `display: false`.
fn property((key, json): (String, Json)) -> Option<(i64, Field)> {
    let Json::Object(members) = json else {
        return Some((i64::MAX, Field::of((key, json))));
    };
    let mut rest = Rest(members);
    if rest.take("display", |json| {
        if let Json::Bool(shown) = json {
            Some(*shown)
        } else {
            None
        }
    }) == Some(false)
    {
        return None;
    }
    let order = rest
        .take("display_order", |json| json.text()?.trim().parse().ok())
        .unwrap_or(i64::MAX);
    let label = rest
        .take_text("name")
        .map_or_else(|| readable(&key), |name| visible(&name));
    let note = rest.take_text("description").as_deref().map(visible);
    let value = match &rest.0[..] {
        [(name, value)] if name == "value" => value.clone(),
        _ => Json::Object(rest.0),
    };
    Some((
        order,
        Field {
            label,
            term: None,
            value: Value::of(value),
            note,
        },
    ))
}

impl Rest {
    /// Takes a member only if `read` understands it.
    fn take<T>(&mut self, name: &str, read: impl FnOnce(&Json) -> Option<T>) -> Option<T> {
        let index = self.0.iter().position(|(key, _)| key == name)?;
        let value = read(&self.0[index].1)?;
        self.0.remove(index);
        Some(value)
    }

    fn take_text(&mut self, name: &str) -> Option<String> {
        self.take(name, filled)
    }

    /// Both parts or neither.
    fn take_amount(&mut self) -> Option<Amount> {
        let has = |name: &str| {
            self.0
                .iter()
                .any(|(key, json)| key == name && filled(json).is_some())
        };
        if !(has("amount") && has("currency")) {
            return None;
        }
        Some(Amount::new(
            &self.take_text("amount")?,
            &self.take_text("currency")?,
        ))
    }

    /// A term is used once. A second field with the same meaning keeps its own name.
    fn take_terms(&mut self, terms: &[(&str, Term)]) -> Vec<Field> {
        let mut fields: Vec<Field> = Vec::new();
        for (name, term) in terms {
            if fields.iter().all(|field| field.term != Some(*term)) {
                fields.extend(self.take(name, |json| Some(Field::known(*term, json.clone()))));
            }
        }
        fields
    }

    /// Lets `take` take from an inner object, which goes only if that empties it.
    fn within<T>(&mut self, name: &str, take: impl FnOnce(&mut Self) -> T) -> Option<T> {
        let index = self.0.iter().position(|(key, _)| key == name)?;
        let Json::Object(members) = &mut self.0[index].1 else {
            return None;
        };
        let (had_members, mut inner) = (!members.is_empty(), Self(std::mem::take(members)));
        let taken = take(&mut inner);
        *members = inner.0;
        if had_members && members.is_empty() {
            self.0.remove(index);
        }
        Some(taken)
    }
}

fn filled(json: &Json) -> Option<String> {
    json.text()
        .filter(|text| !text.trim().is_empty())
        .map(Into::into)
}
