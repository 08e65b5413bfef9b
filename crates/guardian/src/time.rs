//! The spellings of a moment that pushes and consents come with.

use jiff::tz::TimeZone;
use jiff::{Timestamp, civil, fmt::rfc2822};

/// Unix seconds, from ISO 8601, RFC 2822, or a count of seconds or milliseconds.
pub(crate) fn parse(text: &str) -> Option<i64> {
    let text = text.trim();
    if let Some(seconds) = epoch(powershell_date(text).unwrap_or(text)) {
        return Some(seconds);
    }
    let moment = text
        .parse::<Timestamp>()
        .ok()
        .or_else(|| Some(rfc2822::parse(text).ok()?.timestamp()));
    moment
        .or_else(|| without_zone(text))
        .map(Timestamp::as_second)
}

fn epoch(text: &str) -> Option<i64> {
    let whole = text.split_once('.').map_or(text, |(whole, _)| whole);
    let digits = text
        .bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'.');
    // Eight digits are a date such as 20261221, and twelve or more are milliseconds.
    let count: i64 = whole.parse().ok().filter(|_| digits && whole.len() > 8)?;
    let seconds = if whole.len() >= 12 {
        count / 1000
    } else {
        count
    };
    Timestamp::from_second(seconds)
        .ok()
        .map(Timestamp::as_second)
}

/// Windows PowerShell's `ConvertTo-Json` writes `/Date(1797825214760)/`.
fn powershell_date(text: &str) -> Option<&str> {
    text.strip_prefix("/Date(")?.split([')', '+', '-']).next()
}

/// Servers keep UTC, and logs often leave the zone out. A date alone says too little.
fn without_zone(text: &str) -> Option<Timestamp> {
    let time: civil::DateTime = text
        .trim_end_matches(" UTC")
        .parse()
        .ok()
        .filter(|_| text.contains(':'))?;
    TimeZone::UTC.to_timestamp(time).ok()
}
