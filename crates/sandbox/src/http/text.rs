//! Outside text, made fit to show.

/// Names the characters that would hide or reorder what is around them.
pub(crate) fn visible(text: &str) -> String {
    let is_hidden = |c: char| {
        (c.is_control() && c != '\n')
            || matches!(
                c,
                '\u{61c}' | '\u{200b}' | '\u{200e}' | '\u{200f}' | '\u{feff}'
            )
            || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2060}'..='\u{2069}')
    };
    let shown = |c| {
        if is_hidden(c) {
            format!("[U+{:04X}]", u32::from(c))
        } else {
            c.to_string()
        }
    };
    text.chars().map(shown).collect()
}

/// Changes only the space between values, so that order, repeats and digits stay as they were sent.
pub(crate) fn indented(json: &str) -> String {
    let (mut text, mut depth) = (String::new(), 0_usize);
    let (mut is_in_string, mut is_escaped) = (false, false);
    for c in json.chars() {
        if is_in_string {
            is_in_string = is_escaped || c != '"';
            is_escaped = !is_escaped && c == '\\';
            text.push(c);
            continue;
        }
        is_in_string = c == '"';
        depth = match c {
            '{' | '[' => depth + 1,
            '}' | ']' => depth.saturating_sub(1),
            _ => depth,
        };
        let new_line = format!("\n{}", "  ".repeat(depth));
        match c {
            '{' | '[' | ',' => text += &format!("{c}{new_line}"),
            '}' | ']' => text += &format!("{new_line}{c}"),
            ':' => text += ": ",
            _ if c.is_ascii_whitespace() => {}
            _ => text.push(c),
        }
    }
    text
}
