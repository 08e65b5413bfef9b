use assent_device::KeyKind;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(crate) enum Key {
    Rs256,
    Es256,
}

impl From<Key> for KeyKind {
    fn from(key: Key) -> Self {
        match key {
            Key::Rs256 => Self::Rs256,
            Key::Es256 => Self::Es256,
        }
    }
}
