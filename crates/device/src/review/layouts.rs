//! Lays an entry out. A layout *takes* what it understands, and whatever is left becomes ordinary
//! fields, so none can drop anything.

use assent_guardian::Json;

use crate::review::entry::{Entry, Layout};
use crate::review::fields::{Field, readable};
use crate::review::money::Amount;
use crate::review::paths::{find, line, take, take_line};
use crate::review::shapes::{PAYEES, SHAPES, Shape};
use crate::review::{schema, sums};
use crate::text::visible;

pub(super) fn lay_out(json: Json) -> Entry {
    let mut rest = match json {
        Json::Object(_) => json,
        other => Json::Object(vec![("value".into(), other)]),
    };
    let kind = take_line(&mut rest, "type");
    let mut entry = blank(kind.as_deref());
    let kind = kind.unwrap_or_default();
    let is_auth0s = kind.starts_with(schema::PREFIX);
    let whole = if is_auth0s {
        schema::plain(&rest)
    } else {
        rest.clone()
    };
    let sum_count = sums::count(&whole);
    entry.has_several_amounts = sum_count > 1;

    if is_auth0s {
        schema::lay_out(&mut entry, &mut rest);
    } else if let Some((shape, root)) = shape_of(&rest, &kind) {
        entry.is_kind_in_title = shape.types.contains(&kind.as_str());
        apply(&mut entry, &mut rest, shape, root);
    }
    if entry.amount.is_none() && sum_count == 1 {
        // Nothing says what this sum is, so its fields stay too.
        if let Some((amount, label)) = sums::beside_a_currency(&whole) {
            (entry.amount, entry.amount_label) = (Some(amount), label);
            entry.payee = entry.payee.or_else(|| only_payee(&whole));
        }
    }
    if entry.layout == Layout::Payment || sum_count > 0 {
        entry.timing = sums::timing(&whole, &kind);
    }
    if let Json::Object(members) = rest {
        entry.fields.extend(members.into_iter().map(Field::of));
    }
    entry
}

fn blank(kind: Option<&str>) -> Entry {
    Entry {
        layout: Layout::Other,
        kind: kind.map(visible),
        is_kind_in_title: false,
        title: kind.map_or_else(|| "Details".into(), readable),
        subject: None,
        amount: None,
        amount_label: None,
        has_several_amounts: false,
        payee: None,
        is_first_payment: false,
        timing: None,
        fields: Vec::new(),
        undisplayed: Vec::new(),
    }
}

/// The entry's shape, and the path under which it has that.
fn shape_of(entry: &Json, kind: &str) -> Option<(&'static Shape, &'static str)> {
    let named = SHAPES.iter().find(|shape| shape.types.contains(&kind));
    // A type that says "payment" still leaves open whose specification it follows.
    let mut candidates = SHAPES
        .iter()
        .filter(|shape| named.is_none_or(|it| it.layout == shape.layout));
    let marked = candidates.find_map(|shape| {
        let has_marks = |root: &&&str| {
            let has = |path: &&str| find(entry, &format!("{root}.{path}")).is_some();
            shape.marks.iter().any(|marks| marks.iter().all(has))
        };
        Some((shape, *shape.roots.iter().find(has_marks)?))
    });
    marked.or(named.map(|shape| (shape, "")))
}

fn apply(entry: &mut Entry, rest: &mut Json, shape: &Shape, root: &str) {
    let title = match shape.layout {
        Layout::Payment => "Payment",
        Layout::AccountAccess => "Account access",
        Layout::ToolCall => "Use a tool",
        Layout::Credential => "Issue a credential",
        Layout::Instruction | Layout::Other => &entry.title,
    };
    (entry.layout, entry.title) = (shape.layout, title.into());
    let at = |path: &str| format!("{root}.{path}");
    if !entry.has_several_amounts {
        entry.amount = shape
            .sums
            .iter()
            .find_map(|path| take_amount(rest, &at(path)));
    }
    let mut first_line = |paths: &[&str]| paths.iter().find_map(|path| take_line(rest, &at(path)));
    entry.payee = first_line(shape.payees).as_deref().map(visible);
    entry.subject = first_line(shape.subjects).as_deref().map(visible);
    for (path, term) in shape.terms {
        // A second field with the same meaning keeps its own name.
        if entry.fields.iter().all(|field| field.term != Some(*term)) {
            entry
                .fields
                .extend(take(rest, &at(path)).map(|json| Field::known(*term, json)));
        }
    }
}

/// Both parts or neither.
fn take_amount(rest: &mut Json, path: &str) -> Option<Amount> {
    let (amount, currency) = (format!("{path}.amount"), format!("{path}.currency"));
    let sum = Amount::new(line(rest, &amount)?, line(rest, &currency)?);
    take(rest, &amount);
    take(rest, &currency);
    Some(sum)
}

fn only_payee(entry: &Json) -> Option<String> {
    let mut named = PAYEES.iter().filter_map(|path| line(entry, path));
    match (named.next(), named.next()) {
        (Some(payee), None) => Some(visible(payee)),
        _ => None,
    }
}
