/// ISO 8601 with milliseconds, as Auth0 writes a time.
pub(crate) fn iso(seconds: i64) -> String {
    let time = jiff::Timestamp::from_second(seconds).unwrap_or_default();
    format!("{time:.3}")
}
