use serde::Serialize;

use crate::text::visible;

/// An amount in the digits that were sent, with its thousands set apart. Nothing is rounded or
/// padded, and anything but a plain decimal stays just as it was written.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Amount {
    /// As English writes it: `1,250.50`.
    pub with_point: String,
    /// For languages in which a comma is the decimal mark: `1 250,50`.
    pub with_comma: String,
    /// The currency, as sent.
    pub currency: String,
}

impl Amount {
    /// For text that no specification gives a form: in `1.250`, the point may set thousands apart.
    pub(super) fn as_written(text: &str, currency: &str) -> Self {
        Self {
            with_point: visible(text),
            with_comma: visible(text),
            currency: visible(currency),
        }
    }

    pub(super) fn new(digits: &str, currency: &str) -> Self {
        let written = |group, mark| grouped(digits, group, mark).unwrap_or_else(|| visible(digits));
        Self {
            with_point: written(",", "."),
            with_comma: written("\u{a0}", ","),
            currency: visible(currency),
        }
    }
}

fn grouped(digits: &str, group: &str, mark: &str) -> Option<String> {
    let (sign, unsigned) = digits.split_at(usize::from(digits.starts_with('-')));
    let (whole, fraction) = unsigned
        .split_once('.')
        .map_or((unsigned, None), |(whole, fraction)| {
            (whole, Some(fraction))
        });
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    if !is_digits(whole)
        || !fraction.is_none_or(is_digits)
        || (whole.len() > 1 && whole.starts_with('0'))
    {
        return None;
    }
    let groups: Vec<_> = whole
        .as_bytes()
        .rchunks(3)
        .rev()
        .map(String::from_utf8_lossy)
        .collect();
    Some(format!(
        "{sign}{}{}",
        groups.join(group),
        fraction
            .map(|fraction| format!("{mark}{fraction}"))
            .unwrap_or_default()
    ))
}
