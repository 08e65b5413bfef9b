//! The TPM's encoding: big-endian numbers, and byte strings that have their length in front.

#[derive(Default)]
pub(super) struct Writer(pub(super) Vec<u8>);

/// Each method gives `None` past the end.
pub(super) struct Reader<'a>(pub(super) &'a [u8]);

impl Writer {
    pub(super) fn u16(self, number: u16) -> Self {
        self.raw(&number.to_be_bytes())
    }

    pub(super) fn u32(self, number: u32) -> Self {
        self.raw(&number.to_be_bytes())
    }

    pub(super) fn sized(self, bytes: &[u8]) -> Self {
        self.u16(bytes.len() as u16).raw(bytes)
    }

    pub(super) fn raw(mut self, bytes: &[u8]) -> Self {
        self.0.extend_from_slice(bytes);
        self
    }
}

impl<'a> Reader<'a> {
    pub(super) fn u32(&mut self) -> Option<u32> {
        Some(u32::from_be_bytes(self.raw(4)?.try_into().ok()?))
    }

    pub(super) fn sized(&mut self) -> Option<&'a [u8]> {
        let length = u16::from_be_bytes(self.raw(2)?.try_into().ok()?);
        self.raw(length.into())
    }

    pub(super) fn raw(&mut self, length: usize) -> Option<&'a [u8]> {
        self.0.split_off(..length)
    }
}
