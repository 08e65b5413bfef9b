//! Binding messages that are codes.

const SEPARATORS: &str = "-_.,:#+ ";

/// Such as `40-17-62`, `8K2F` or `a1b2`, but not `Deploy #4411` or `Hello`.
pub(crate) fn is_short_code(message: &str) -> bool {
    let reads_as_words = message.contains(char::is_lowercase)
        && (message.contains(' ') || !message.contains(char::is_numeric));
    let symbols = symbols(message);
    !reads_as_words
        && (2..=10).contains(&symbols.len())
        && symbols.chars().all(|c| c.is_ascii_alphanumeric())
}

/// Whether it is there to be compared, as `40-17-62` and `WDJB-MJHT` are, and says nothing.
pub(super) fn is_code(message: &str) -> bool {
    let is_one_capital_word = !message.contains(|c: char| c == ' ' || c.is_lowercase());
    let has_digits_throughout = message
        .split_whitespace()
        .all(|word| word.contains(char::is_numeric));
    let symbols = symbols(message);
    (is_one_capital_word || has_digits_throughout)
        && !symbols.is_empty()
        && symbols.chars().all(|c| c.is_ascii_alphanumeric())
}

pub(crate) fn is_same_code(typed: &str, message: &str) -> bool {
    symbols(typed) == symbols(message)
}

fn symbols(text: &str) -> String {
    text.trim()
        .chars()
        .filter(|c| !SEPARATORS.contains(*c))
        .map(|c| as_ascii(c).to_ascii_uppercase())
        .collect()
}

/// Arabic, Persian and Japanese keyboards type digits of their own.
fn as_ascii(c: char) -> char {
    let shifted = |from: char, to: char| {
        char::from_u32(u32::from(c) - u32::from(from) + u32::from(to)).unwrap_or(c)
    };
    match c {
        '٠'..='٩' => shifted('٠', '0'),
        '۰'..='۹' => shifted('۰', '0'),
        '０'..='ｚ' => shifted('０', '0'),
        other => other,
    }
}
