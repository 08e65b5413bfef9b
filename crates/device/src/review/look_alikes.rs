//! Names that mix scripts whose letters look alike, by Unicode's UTS #39.

use std::ops::RangeInclusive;

use assent_guardian::Json;
use unicode_security::{MixedScript, RestrictionLevel, RestrictionLevelDetection};

use crate::text::visible;

/// The most that a review lists. One is enough to warn.
pub(super) const LISTED: usize = 20;
/// Units and formulas put these among Latin letters, and none passes for one.
const SYMBOLS: [char; 5] = ['μ', 'µ', 'Ω', 'Δ', 'π'];
/// In order. `build.rs` makes it.
const LIKE_ASCII: &[RangeInclusive<u32>] = &include!(concat!(env!("OUT_DIR"), "/like_ascii.rs"));

/// Each word is judged alone, since a name may well have words in two scripts.
pub(super) fn is_mixed(name: &str) -> bool {
    // That level lets Latin stand beside Chinese, Japanese or Korean, as those are written.
    let is_mixed_word = |word: &str| {
        !word.is_single_script()
            && !word.check_restriction_level(RestrictionLevel::HighlyRestrictive)
    };
    !name.is_ascii()
        && name
            .split(|c: char| c.is_whitespace() || c.is_ascii_punctuation() || SYMBOLS.contains(&c))
            .any(is_mixed_word)
}

/// The host in its own letters, if it mixes scripts, or if a label in another script passes for Latin
/// under a Latin top-level domain.
pub(super) fn host(host: &str) -> Option<String> {
    if host.is_ascii() && !host.to_ascii_lowercase().contains("xn--") {
        return None;
    }
    let (host, _) = idna::domain_to_unicode(host);
    let passes_for_latin = |label: &str| {
        label.chars().all(|c| !c.is_ascii_alphabetic())
            && !label.is_ascii()
            && label.chars().all(looks_like_ascii)
    };
    let mut labels = host.rsplit('.');
    let is_disguised = labels.next().is_some_and(str::is_ascii) && labels.any(passes_for_latin);
    (is_disguised || is_mixed(&host)).then(|| visible(&host))
}

fn looks_like_ascii(character: char) -> bool {
    let code = u32::from(character);
    let nearest = LIKE_ASCII.partition_point(|range| *range.end() < code);
    LIKE_ASCII
        .get(nearest)
        .is_some_and(|range| range.contains(&code))
}

/// Each such host or word, in any text of this JSON.
pub(super) fn all_in(json: &Json) -> Vec<String> {
    let judge = |word: &str| {
        let as_a_host = host_of(word).filter(|it| it.contains('.')).and_then(host);
        as_a_host.or_else(|| is_mixed(word).then(|| visible(word)))
    };
    match json {
        Json::String(text) => text.split_whitespace().filter_map(judge).collect(),
        Json::Array(items) => items.iter().flat_map(all_in).collect(),
        Json::Object(members) => members
            .iter()
            .flat_map(|(_, value)| all_in(value))
            .collect(),
        _ => Vec::new(),
    }
}

/// The host of a web or mail address, which may have no scheme.
fn host_of(word: &str) -> Option<&str> {
    let rest = word.split_once("://").map_or(word, |(_, rest)| rest);
    let authority = rest.split(['/', '?', '#']).next()?.rsplit('@').next()?;
    let mut parts = authority.split(|c: char| c.is_ascii_punctuation() && !matches!(c, '.' | '-'));
    Some(parts.find(|part| !part.is_empty())?.trim_end_matches('.'))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_table_agrees_with_the_skeleton_of_every_character() {
        for character in '\0'..=char::MAX {
            let text = character.to_string();
            let is_ascii = unicode_security::skeleton(&text).all(|c| c.is_ascii());
            assert_eq!(looks_like_ascii(character), is_ascii, "{character:?}");
        }
    }
}
