//! Server-sent events, cut out of a byte stream with a bound on their size.

const EVENT_LIMIT: usize = 256 * 1024;

#[derive(Default)]
pub(crate) struct EventReader {
    line: Vec<u8>,
    data: Vec<u8>,
    after_carriage_return: bool,
    /// The event is too large, and its bytes are thrown away as they come.
    skipping: bool,
}

impl EventReader {
    /// The data of each event that these bytes complete.
    pub(crate) fn feed(&mut self, bytes: &[u8]) -> Vec<Vec<u8>> {
        let mut events = Vec::new();
        for &byte in bytes {
            let second_half =
                std::mem::replace(&mut self.after_carriage_return, byte == b'\r') && byte == b'\n';
            match byte {
                _ if second_half => {}
                b'\r' | b'\n' => events.extend(self.end_line()),
                _ if self.line.len() + self.data.len() >= EVENT_LIMIT + b"data: ".len() => {
                    tracing::warn!("A push over the limit of 256 KiB was dropped.");
                    *self = Self {
                        line: vec![b':'],
                        skipping: true,
                        ..Self::default()
                    };
                }
                _ if self.skipping => self.line.resize(1, b':'),
                _ => self.line.push(byte),
            }
        }
        events
    }

    fn end_line(&mut self) -> Option<Vec<u8>> {
        let line = std::mem::take(&mut self.line);
        if line.is_empty() {
            self.skipping = false;
            let mut data = std::mem::take(&mut self.data);
            return data.pop().map(|_| data);
        }
        if let Some(value) = line.strip_prefix(b"data:") {
            self.data
                .extend_from_slice(value.strip_prefix(b" ").unwrap_or(value));
            self.data.push(b'\n');
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_survive_any_split_and_line_ending() {
        let stream = b": hello\r\n\r\nid: 1\rdata: one\r\ndata:two\n\ndata: three\r\r";
        for size in 1..stream.len() {
            let mut reader = EventReader::default();
            let events: Vec<_> = stream
                .chunks(size)
                .flat_map(|chunk| reader.feed(chunk))
                .collect();
            assert_eq!(events, [&b"one\ntwo"[..], b"three"], "in pieces of {size}");
        }
    }

    #[test]
    fn an_oversized_event_is_dropped_unbuffered_and_the_next_arrives() {
        let mut reader = EventReader::default();
        assert!(reader.feed(b"data: ").is_empty());
        assert!(reader.feed(&vec![b'x'; 4 * EVENT_LIMIT]).is_empty());
        assert!(reader.line.capacity() + reader.data.capacity() < 1024);
        assert_eq!(reader.feed(b"\ndata: more\n\ndata: next\n\n"), [b"next"]);
    }
}
