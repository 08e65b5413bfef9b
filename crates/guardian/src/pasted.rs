//! Finds an `otpauth:` link in what a person pasted, and undoes what happened to it on the way.

use percent_encoding::percent_decode_str;

const SCHEME: &str = "otpauth://";

/// The link's part before `?`, without the scheme, and its query. Both are still percent-encoded.
pub(crate) fn find_link(pasted: &str) -> Option<(String, String)> {
    let text = unescaped(&without_terminal_codes(pasted));
    let start = text.to_ascii_lowercase().find(SCHEME)? + SCHEME.len();
    let lines = text[start..].lines().map(without_mail_quote).collect::<Vec<_>>().join("\n");
    // Quotes and brackets of JSON, HTML, mail and Markdown end a link.
    let link = lines.split(['"', '<', '>', '`', '“', '”']).next()?;
    let (path, query) = link.split_once('?').unwrap_or((link, ""));
    Some((path.replace('\n', ""), whole_query(query)))
}

fn unescaped(text: &str) -> String {
    // Chat programs add these so that long words can wrap.
    let mut text =
        text.replace(['\u{200b}', '\u{ad}', '\u{feff}'], "").replace("\r\n", "\n").replace('\r', "\n");
    // A mail's source is quoted-printable.
    if text.replace("=\n", "").contains("_id=3D") || text.contains("secret=3D") {
        text = text.replace("=\n", "").replace("=3D", "=");
    }
    // A link that was a parameter of another link, such as a QR code service's.
    let lower = text.to_ascii_lowercase();
    if let (false, Some(start)) = (lower.contains(SCHEME), lower.find("otpauth%3a%2f%2f")) {
        let parameter = text[start..].split('&').next().unwrap_or_default();
        text = percent_decode_str(parameter).decode_utf8_lossy().into_owned();
    }
    // HTML, then JSON; twice, for a log line that quotes either.
    const ESCAPES: [(&str, &str); 14] = [
        ("&amp;", "&"),
        ("&#38;", "&"),
        ("&#x26;", "&"),
        ("&#x3D;", "="),
        ("&#61;", "="),
        ("&#x2F;", "/"),
        ("&quot;", "\""),
        ("\\u0026", "&"),
        ("\\u003d", "="),
        ("\\/", "/"),
        ("\\\"", "\""),
        // A shell that escapes what is pasted into it.
        ("\\&", "&"),
        ("\\?", "?"),
        ("\\=", "="),
    ];
    ESCAPES.iter().chain(&ESCAPES).fold(text, |text, (escaped, plain)| text.replace(escaped, plain))
}

/// Drops `ESC [ … letter`, which colours a terminal's text and marks a paste.
fn without_terminal_codes(text: &str) -> String {
    let mut parts = text.split("\u{1b}[");
    let first = parts.next().unwrap_or_default();
    let rest = parts.map(|part| part.split_once(|c| ('@'..='~').contains(&c)).map_or("", |(_, rest)| rest));
    std::iter::once(first).chain(rest).collect()
}

fn without_mail_quote(line: &str) -> &str {
    line.trim_start_matches(['>', ' ', '\t']).trim_end()
}

/// Joins the pieces of a query that was wrapped or holds spaces, and stops where other text begins.
fn whole_query(text: &str) -> String {
    let mut query = String::new();
    for line in text.lines() {
        let words: Vec<&str> = line.split_whitespace().collect();
        if words.is_empty() || !(query.is_empty() || is_wrapped(&query, &words)) {
            break;
        }
        query.push_str(words[0]);
        for (index, word) in words.iter().enumerate().skip(1) {
            if !value_goes_on(&query, &words[index..]) {
                return without_closing_punctuation(query);
            }
            query.push(' ');
            query.push_str(word);
        }
    }
    without_closing_punctuation(query)
}

fn is_wrapped(query: &str, line: &[&str]) -> bool {
    let tail_of_a_value = |word: &str| {
        word.chars().all(|c| c.is_ascii_lowercase() || c.is_ascii_digit() || "./:-_".contains(c))
            || (last_parameter(query).0 == "secret" && !word.contains(char::is_lowercase) && is_base32(word))
    };
    let is_another_link = line[0].contains(SCHEME);
    let has_parameters = line[0].contains(['&', '=', '%']);
    let is_signature_mark = line[0] == "--";
    !is_another_link
        && !is_signature_mark
        && (has_parameters || (line.len() == 1 && tail_of_a_value(line[0])))
}

/// Issuers have spaces, and secrets are shown in groups of four.
fn value_goes_on(query: &str, rest: &[&str]) -> bool {
    match last_parameter(query) {
        ("issuer", _) => query.contains("secret=") || rest.iter().any(|word| word.contains('&')),
        ("secret", value) => {
            let next = rest[0].split('&').next().unwrap_or_default().trim_end_matches('=');
            value.split(' ').all(|group| group.len() == 4) && next.len() <= 4 && is_base32(next)
        }
        _ => false,
    }
}

fn last_parameter(query: &str) -> (&str, &str) {
    let last = query.rsplit('&').next().unwrap_or_default();
    last.split_once('=').unwrap_or((last, ""))
}

fn is_base32(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_alphabetic() || ('2'..='7').contains(&c))
}

fn without_closing_punctuation(query: String) -> String {
    query.trim_end_matches(['.', ',', ';', ')', ']', '}', '\'', '’', '!', '\\']).to_owned()
}
