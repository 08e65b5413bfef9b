use super::wire::VERSION;

/// A web push has at most 4 KiB.
const FRAME_LIMIT: usize = 256 * 1024;
const OLD_VERSION: u8 = 38;

/// Cuts a connection's bytes into frames: after one version byte, each is a tag, a varint length and
/// a message.
#[derive(Debug, Default)]
pub struct FrameReader {
    buffer: Vec<u8>,
    has_version: bool,
}

impl FrameReader {
    /// Adds bytes. Take every frame before adding more, and the buffer stays bounded.
    pub fn feed(&mut self, bytes: &[u8]) {
        self.buffer.extend_from_slice(bytes);
    }

    /// The next whole frame's tag and message. After an error the connection is of no more use.
    pub fn frame(&mut self) -> Result<Option<(u8, Vec<u8>)>, &'static str> {
        if !self.has_version {
            match self.buffer.first() {
                None => return Ok(None),
                Some(&(VERSION.. | OLD_VERSION)) => {
                    self.buffer.remove(0);
                    self.has_version = true;
                }
                Some(_) => return Err("it speaks another version of the protocol"),
            }
        }
        let mut length = 0u64;
        for (index, byte) in self.buffer.iter().skip(1).enumerate() {
            length |= u64::from(byte & 0x7f) << (7 * index);
            if length > FRAME_LIMIT as u64 || (index == 4 && byte & 0x80 != 0) {
                return Err("it sent a frame over the limit of 256 KiB");
            }
            if byte & 0x80 == 0 {
                let (start, end) = (index + 2, index + 2 + length as usize);
                let Some(message) = self.buffer.get(start..end) else {
                    break;
                };
                let frame = (self.buffer[0], message.to_vec());
                self.buffer.drain(..end);
                return Ok(Some(frame));
            }
        }
        Ok(None)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(bytes: &[u8], size: usize) -> Result<Vec<(u8, Vec<u8>)>, &'static str> {
        let (mut reader, mut frames) = (FrameReader::default(), Vec::new());
        for piece in bytes.chunks(size) {
            reader.feed(piece);
            while let Some(frame) = reader.frame()? {
                frames.push(frame);
            }
        }
        Ok(frames)
    }

    #[test]
    fn frames_survive_any_split() {
        let bytes = [&[38, 0, 0, 8, 0x82, 1][..], &[7; 130], &[99, 1, 5, 3]].concat();
        for size in 1..=bytes.len() {
            assert_eq!(
                read(&bytes, size),
                Ok(vec![(0, vec![]), (8, vec![7; 130]), (99, vec![5])])
            );
        }
    }

    #[test]
    fn a_huge_or_endless_length_is_refused_before_its_bytes_come() {
        for bytes in [
            &[41, 8, 0x81, 0x80, 0x10][..],
            &[41, 8, 0x80, 0x80, 0x80, 0x80, 0x80],
            &[21],
        ] {
            assert!(read(bytes, 1).is_err());
        }
    }
}
