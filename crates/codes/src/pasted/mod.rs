//! Finds the `otpauth:` links in what a person pasted.
//!
//! ```text
//! pasted = { other text | link }
//! link   = "otpauth://" kind "/" label "?" pair { "&" pair }
//! pair   = name "=" value
//! ```
//!
//! A gap may stand anywhere in a link: spaces, or a line break with the `>` or `#` in front of the
//! next line. A quote, an angle bracket, a tab or the next link ends it. So the only question is
//! whether the word after a gap is still the link's:
//!
//! 1. It is not, if the value that it would join can't hold it.
//! 2. It is, if another `&name=` follows.
//! 3. Otherwise it would end the last value, and [`ending`] decides, or refuses.

mod ending;
mod escapes;
mod words;

#[cfg(feature = "exports")]
pub(crate) use self::ending::USUAL_LENGTHS;
use self::words::{Gap, Word};

const SCHEME: &str = "otpauth://";
const DELIMITERS: [char; 6] = ['"', '<', '>', '`', '“', '”'];
/// The pairs whose loss would change an account without a sign.
pub(crate) const CODE_SETTINGS: [&str; 3] = ["algorithm", "digits", "period"];
const WORD_LIMIT: usize = 500;
const LINK_LIMIT: usize = 1000;

/// A link, with no gaps. Both parts are still percent-encoded.
#[derive(PartialEq)]
pub(crate) struct Found {
    /// What stands between the scheme and `?`.
    pub(crate) path: String,
    pub(crate) query: String,
}

/// Each different link in the text. The error says why the text has no single reading.
pub(crate) fn links(pasted: &str) -> Result<Vec<Found>, String> {
    let text = escapes::undo(pasted)?;
    let lower = text.to_ascii_lowercase();
    let starts: Vec<usize> = lower.match_indices(SCHEME).map(|(at, _)| at).collect();
    if starts.len() > LINK_LIMIT {
        return Err(format!("the text holds more than {LINK_LIMIT} links"));
    }
    let ends = starts.iter().copied().skip(1).chain([text.len()]);
    let mut links = Vec::new();
    for (start, end) in starts.iter().copied().zip(ends) {
        let stands_alone = text[..start].trim().is_empty();
        let link = read(&text[start + SCHEME.len()..end], stands_alone)?;
        if !links.contains(&link) {
            links.push(link);
        }
    }
    // "Open the otpauth:// link below" is no second link.
    if links.iter().any(|link| link.query.contains('=')) {
        links.retain(|link| link.query.contains('='));
    }
    Ok(links)
}

/// Reads the link that `text` starts with, after the scheme.
fn read(text: &str, starts_the_text: bool) -> Result<Found, String> {
    let (path, query) = text.split_once('?').unwrap_or((text, ""));
    let path = words::joined(&words::split(path));
    let query = escapes::undo_line_breaks(query);
    let words = words::split(&query);
    let mut delimited = words::until(&words, &DELIMITERS);
    delimited.truncate(WORD_LIMIT);
    let (known, used) = up_to_the_last_pair(&delimited);
    let setting = ending::Setting {
        path: &path,
        stands_alone: starts_the_text
            && words
                .iter()
                .all(|word| word.gap == Gap::None || word.gap == Gap::Space),
    };
    let (query, added) = ending::complete(known, &delimited[used..], &setting)?;
    let beyond = words::beyond(&words, &delimited, used + added);
    check_nothing_is_left_behind(&query, &beyond)?;
    Ok(Found { path, query })
}

/// Rules 1 and 2: the query as far as it is certain, and how many words that took.
fn up_to_the_last_pair(words: &[Word<'_>]) -> (String, usize) {
    let mut query = String::new();
    let mut certain = (0, 0);
    for (index, word) in words.iter().enumerate() {
        let pairs_before = ending::last_pair(&query).map(|pair| pair.start);
        let own = word.text.split('&').next().unwrap_or_default();
        if index > 0 && !ending::can_take(&query, own) {
            break;
        }
        ending::push(&mut query, word);
        if index == 0 || ending::last_pair(&query).map(|pair| pair.start) != pairs_before {
            certain = (query.len(), index + 1);
        }
    }
    query.truncate(certain.0);
    (query, certain.1)
}

/// Something that this grammar does not know may have come between the parts of a link.
fn check_nothing_is_left_behind(query: &str, beyond: &[&str]) -> Result<(), String> {
    let rest = beyond.concat().to_ascii_lowercase();
    let lost = CODE_SETTINGS.iter().find(|name| {
        let pair = format!("{name}=");
        !query.to_ascii_lowercase().contains(&pair) && rest.contains(&format!("&{pair}"))
    });
    match lost {
        Some(name) => Err(format!(
            "it is broken in two, and its {name} stands in the other part"
        )),
        None => ending::check_secret_is_whole(query, beyond),
    }
}
