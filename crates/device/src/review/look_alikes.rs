//! Names that mix scripts whose letters look alike, by Unicode's UTS #39.

use assent_guardian::Json;
use unicode_security::{MixedScript, RestrictionLevel, RestrictionLevelDetection, skeleton};

use crate::text::visible;

/// Each word is judged alone, since a name may well have words in two scripts.
pub(super) fn is_mixed(name: &str) -> bool {
    // That level lets Latin stand beside Chinese, Japanese or Korean, as those are written.
    let is_mixed_word = |word: &str| {
        !word.is_single_script()
            && !word.check_restriction_level(RestrictionLevel::HighlyRestrictive)
    };
    !name.is_ascii()
        && name
            .split(|c: char| c.is_whitespace() || c.is_ascii_punctuation())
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
            && skeleton(label).all(|c| c.is_ascii())
    };
    let mut labels = host.rsplit('.');
    let is_disguised = labels.next().is_some_and(str::is_ascii) && labels.any(passes_for_latin);
    (is_disguised || is_mixed(&host)).then(|| visible(&host))
}

/// Those among the hosts of the web and mail addresses in any text of this JSON.
pub(super) fn hosts_in(json: &Json) -> Vec<String> {
    match json {
        Json::String(text) => text
            .split_whitespace()
            .filter_map(host_of)
            .filter_map(host)
            .collect(),
        Json::Array(items) => items.iter().flat_map(hosts_in).collect(),
        Json::Object(members) => members
            .iter()
            .flat_map(|(_, value)| hosts_in(value))
            .collect(),
        _ => Vec::new(),
    }
}

fn host_of(word: &str) -> Option<&str> {
    let (_, rest) = word.split_once("://").or_else(|| word.split_once('@'))?;
    let authority = rest.split(['/', '?', '#']).next()?.rsplit('@').next()?;
    let host = authority
        .split(|c: char| c.is_ascii_punctuation() && !matches!(c, '.' | '-'))
        .next()?;
    Some(host.trim_end_matches('.'))
}
