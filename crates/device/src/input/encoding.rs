//! The Unicode encodings that editors and shells save text in.

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
    Utf32 { big_endian: bool },
}

impl Encoding {
    /// With no byte-order mark, the zero bytes of the first ASCII character give the encoding away.
    pub(super) fn of(start: &[u8]) -> Self {
        match start {
            [0xff, 0xfe, 0, 0, ..] | [1..=0x7f, 0, 0, 0, ..] => Self::Utf32 { big_endian: false },
            [0, 0, 0xfe, 0xff, ..] | [0, 0, 0, 1..=0x7f, ..] => Self::Utf32 { big_endian: true },
            [0xff, 0xfe, ..] | [1..=0x7f, 0, ..] => Self::Utf16 { big_endian: false },
            [0xfe, 0xff, ..] | [0, 1..=0x7f, ..] => Self::Utf16 { big_endian: true },
            _ => Self::Utf8,
        }
    }

    /// How many bytes a code unit has.
    pub(super) fn width(self) -> usize {
        match self {
            Self::Utf8 => 1,
            Self::Utf16 { .. } => 2,
            Self::Utf32 { .. } => 4,
        }
    }

    pub(super) fn unit(self, bytes: &[u8]) -> u32 {
        let join = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
        match self {
            Self::Utf16 { big_endian: false } | Self::Utf32 { big_endian: false } => {
                bytes.iter().rev().fold(0, join)
            }
            _ => bytes.iter().fold(0, join),
        }
    }

    /// `None` if the bytes are not text in this encoding.
    pub(super) fn decode(self, bytes: &[u8]) -> Option<String> {
        if !bytes.len().is_multiple_of(self.width()) {
            return None;
        }
        let units = bytes.chunks(self.width()).map(|unit| self.unit(unit));
        match self {
            Self::Utf8 => String::from_utf8(bytes.to_vec()).ok(),
            Self::Utf16 { .. } => char::decode_utf16(units.map(|unit| unit as u16))
                .map(Result::ok)
                .collect(),
            Self::Utf32 { .. } => units.map(char::from_u32).collect(),
        }
    }
}
