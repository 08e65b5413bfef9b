//! Finds the `name: "value"` pairs in JavaScript, and in the HTML or mail around it.

const COMMENTS: [(&str, &str); 3] = [("//", "\n"), ("/*", "*/"), ("<!--", "-->")];
/// Mail and chat make quotes curly.
const QUOTES: [(char, char); 5] = [('"', '"'), ('\'', '\''), ('`', '`'), ('“', '”'), ('‘', '’')];

pub(super) struct Property<'a> {
    pub(super) name: &'a str,
    /// `None` if it is an expression.
    pub(super) value: Option<&'a str>,
}

#[derive(Clone, Copy)]
enum Token<'a> {
    Word(&'a str),
    Text(&'a str),
    Mark(char),
}

pub(super) fn properties(script: &str) -> Vec<Property<'_>> {
    use Token::{Mark, Text, Word};
    let tokens = tokens(script);
    let at = |index: usize| match tokens[index..] {
        // TypeScript's declaration of a type.
        [_, Mark(':'), Word("string"), ..] => None,
        [Word(name) | Text(name), Mark(':'), Text(_), Mark('+'), ..] => {
            Some(Property { name, value: None })
        }
        [Word(name) | Text(name), Mark(':'), Text(value), ..] => Some(Property {
            name,
            value: Some(value),
        }),
        [Word(name) | Text(name), Mark(':'), ..] => Some(Property { name, value: None }),
        _ => None,
    };
    (0..tokens.len()).filter_map(at).collect()
}

fn tokens(script: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    let mut rest = script.trim_start();
    while let Some(first) = rest.chars().next() {
        if let Some((start, end)) = COMMENTS.iter().find(|(start, _)| rest.starts_with(start)) {
            rest = rest[start.len()..]
                .split_once(end)
                .map_or("", |(_, after)| after);
        } else if let Some((text, after)) = quoted(rest) {
            tokens.push(Token::Text(text));
            rest = after;
        } else if first.is_alphanumeric() {
            // The apostrophe of "here's" opens no string.
            let length = rest
                .find(|c: char| !c.is_alphanumeric() && !"_$'’".contains(c))
                .unwrap_or(rest.len());
            tokens.push(Token::Word(&rest[..length]));
            rest = &rest[length..];
        } else {
            tokens.push(Token::Mark(first));
            rest = &rest[first.len_utf8()..];
        }
        rest = rest.trim_start();
    }
    tokens
}

/// The string that the text starts with, and what follows it. No setting runs over a line's end.
fn quoted(text: &str) -> Option<(&str, &str)> {
    let (open, close) = QUOTES
        .into_iter()
        .find(|(open, _)| text.starts_with(*open))?;
    let inside = &text[open.len_utf8()..];
    let length = inside.find([close, open, '\n'])?;
    let after = inside[length..].strip_prefix([close, open])?;
    Some((&inside[..length], after))
}
