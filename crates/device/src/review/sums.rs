//! Finds an entry's sums, whatever its shape.

use assent_guardian::Json;

use crate::review::entry::Timing;
use crate::review::fields::readable;
use crate::review::money::Amount;
use crate::review::paths::{find, is_named, letters, line, walk};
use crate::review::shapes::{REPEATING, REPEATING_TYPES, SCHEDULED};

/// Anything that a person might take for a sum counts, so that none hides behind a headline.
pub(super) fn count(entry: &Json) -> usize {
    let mut count = 0;
    walk(entry, &mut |name, value| {
        let is_an_amount =
            letters(name).collect::<String>().ends_with("amount") && value.text().is_some();
        let has_a_currency = ["currency", "currency_code"]
            .iter()
            .any(|it| find(value, it).is_some());
        count += usize::from(is_an_amount || (has_a_currency && find(value, "value").is_some()));
    });
    count
}

/// An amount beside a currency, and the name of the object that holds them. One in a list may be the
/// price of one of several things, so it is left alone.
pub(super) fn beside_a_currency(json: &Json) -> Option<(Amount, Option<String>)> {
    if let (Some(amount), Some(currency)) = (line(json, "amount"), line(json, "currency")) {
        return match find(json, "amount")? {
            Json::Number(_) => Some((Amount::new(amount, currency), None)),
            _ => Some((Amount::as_written(amount, currency), None)),
        };
    }
    let Json::Object(members) = json else {
        return None;
    };
    members.iter().find_map(|(name, value)| {
        let (amount, label) = beside_a_currency(value)?;
        Some((amount, label.or_else(|| Some(readable(name)))))
    })
}

pub(super) fn timing(entry: &Json, kind: &str) -> Option<Timing> {
    let has = |names: &[&str]| {
        let mut found = false;
        walk(entry, &mut |name, value| {
            let is_set = !matches!(value, Json::Null | Json::Bool(false));
            found |= is_set && names.iter().any(|wanted| is_named(name, wanted));
        });
        found
    };
    if has(&REPEATING)
        || REPEATING_TYPES
            .iter()
            .any(|word| kind.to_lowercase().contains(word))
    {
        Some(Timing::Repeating)
    } else {
        has(&SCHEDULED).then_some(Timing::Scheduled)
    }
}
