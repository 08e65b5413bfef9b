//! A code in decimal digits.

use crate::error::{Error, refuse};

pub(crate) fn read_count(text: Option<&str>) -> Result<u32, Error> {
    match text.unwrap_or("6").parse() {
        Ok(count @ 6..=8) => Ok(count),
        _ => Err(refuse("its digits are not 6, 7 or 8")),
    }
}

pub(crate) fn last_digits(number: u32, count: u32) -> String {
    format!(
        "{:01$}",
        number % 10u32.saturating_pow(count),
        count as usize
    )
}
