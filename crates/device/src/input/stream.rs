//! Cuts a stream into pushes: one after another, each on a line or over several, perhaps in a log.

use std::io::{BufRead, BufReader, Read};

use assent_guardian::{PUSH_LIMIT, Push};

use super::encoding::Encoding;

/// Gives each JSON value as soon as its last line has come. Whether it is a push is left to the taker.
pub fn pushes(mut source: impl Read) -> impl Iterator<Item = Vec<u8>> {
    let mut start = Vec::new();
    // A failure shows again at the next read, and ends the stream.
    let _ = source.by_ref().take(4).read_to_end(&mut start);
    let encoding = Encoding::of(&start);
    let mut source = BufReader::new(std::io::Cursor::new(start).chain(source));
    let lines = std::iter::from_fn(move || next_line(&mut source, encoding));
    let mut value = Value::default();
    // The end of the stream ends a value that is still open.
    lines
        .map(Some)
        .chain([None])
        .flat_map(move |line| match line {
            Some(line) => value.feed(&line),
            None => value.take().into_iter().collect(),
        })
}

/// A JSON value, as far as it has come.
#[derive(Default)]
struct Value {
    bytes: Vec<u8>,
    depth: usize,
}

impl Value {
    /// Gives what the line completes, or shows to be broken.
    fn feed(&mut self, line: &[u8]) -> Vec<Vec<u8>> {
        let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
        let mut done = Vec::new();
        if self.depth > 0 && starts_anew(line) {
            done.extend(self.take());
        }
        let mut rest = line;
        loop {
            if self.depth == 0 {
                let Some(start) = start_of_value(rest) else {
                    return done;
                };
                rest = &rest[start..];
            }
            let (length, is_over) = self.scan(rest);
            // Of a value that is too long, just enough is kept for it to be refused.
            let room = (PUSH_LIMIT + 1).saturating_sub(self.bytes.len());
            self.bytes.extend(rest[..length].iter().take(room));
            if !is_over {
                return done;
            }
            done.extend(self.take());
            rest = &rest[length..];
        }
    }

    /// How much of the line is the value's, and whether the value ends there.
    fn scan(&mut self, line: &[u8]) -> (usize, bool) {
        let (mut in_string, mut is_escaped) = (false, false);
        for (at, byte) in line.iter().enumerate() {
            match byte {
                _ if is_escaped => is_escaped = false,
                b'\\' if in_string => is_escaped = true,
                b'"' => in_string = !in_string,
                b'{' | b'[' if !in_string => self.depth += 1,
                b'}' | b']' if !in_string => self.depth = self.depth.saturating_sub(1),
                _ => {}
            }
            if self.depth == 0 && !in_string {
                return (at + 1, true);
            }
        }
        // No string goes on in the next line.
        (line.len(), in_string)
    }

    /// `None` if there is no object in it, as with a log's `[]`.
    fn take(&mut self) -> Option<Vec<u8>> {
        Some(std::mem::take(self).bytes).filter(|bytes| bytes.contains(&b'{'))
    }
}

/// A log line has its time and tag in front, and most have no push at all.
fn start_of_value(line: &[u8]) -> Option<usize> {
    let text = line.trim_ascii_start();
    let after_first = text.get(1..).unwrap_or_default().trim_ascii_start();
    match (text.first()?, after_first.first()) {
        (b'[', None | Some(b'{')) | (b'"', Some(b'{' | b'[')) => Some(line.len() - text.len()),
        _ => line.iter().position(|byte| *byte == b'{'),
    }
}

/// A line that was cut short must not swallow the pushes after it.
fn starts_anew(line: &[u8]) -> bool {
    let Some(start) = start_of_value(line) else {
        return false;
    };
    let is_inside_a_value =
        line.starts_with(b" ") || line.starts_with(b"\t") || line.starts_with(b"\"");
    let is_a_push =
        || std::str::from_utf8(&line[start..]).is_ok_and(|text| Push::parse(text).is_ok());
    let opens_one = line.trim_ascii_end() == b"{";
    !is_inside_a_value && (opens_one || is_a_push())
}

/// The next line in UTF-8, with its end. Of one that is too long, the start.
fn next_line(source: &mut impl BufRead, encoding: Encoding) -> Option<Vec<u8>> {
    let (mut line, mut unit) = (Vec::new(), vec![0; encoding.width()]);
    while source.read_exact(&mut unit).is_ok() {
        if line.len() < 2 * PUSH_LIMIT * unit.len() {
            line.extend(&unit);
        }
        if matches!(encoding.unit(&unit), 0x0a | 0x0d) {
            break;
        }
    }
    // What can't be decoded goes on as it is, to be refused by name.
    (!line.is_empty()).then(|| encoding.decode(&line).map_or(line, String::into_bytes))
}
