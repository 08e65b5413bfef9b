//! Writes an argument as Bash reads it, so that two different commands never look the same.

use assent_device::visible;

pub(crate) fn quoted(word: &str) -> String {
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "-_./:=,@%+".contains(c);
    if !word.is_empty() && word.chars().all(is_plain) {
        return word.into();
    }
    // A wrapped line hides the spaces at its break.
    let has_unseen_spaces = word.contains("  ") || word.trim_matches(' ') != word;
    if !has_unseen_spaces && !word.contains(|c| c == '\'' || is_unseen(c)) {
        return format!("'{word}'");
    }
    let escaped = word.chars().map(|c| match c {
        '\'' | '\\' => format!("\\{c}"),
        '\n' => "\\n".into(),
        ' ' if has_unseen_spaces => "\\x20".into(),
        _ if is_unseen(c) => c
            .encode_utf8(&mut [0; 4])
            .bytes()
            .map(|it| format!("\\x{it:02x}"))
            .collect(),
        _ => c.into(),
    });
    format!("$'{}'", escaped.collect::<String>())
}

fn is_unseen(c: char) -> bool {
    c != ' ' && (c.is_whitespace() || visible(&c.to_string()).len() != c.len_utf8())
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn bash_reads_each_word_back_as_it_was() {
        let words = [
            "ls",
            "",
            "a b",
            "a  b",
            " a",
            "it's",
            "$(id)",
            "a\\'b",
            "a\nb",
            "a\u{a0}b",
            "\u{202e}1",
            "é*",
        ];
        let line = words.map(quoted).join(" ");
        assert!(
            line.starts_with(r"ls '' 'a b' $'a\x20\x20b' ") && visible(&line) == line,
            "{line}"
        );
        let bash = std::process::Command::new("bash")
            .args(["-c", &format!(r"printf '%s\0' {line}")])
            .output();
        assert_eq!(
            String::from_utf8(bash.unwrap().stdout).unwrap(),
            words.join("\0") + "\0"
        );
    }
}
