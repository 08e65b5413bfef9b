use std::sync::Arc;

use super::contents::{Contents, Format};
use super::error::FileError;

type Opener = dyn Fn(&str) -> Result<Contents, FileError> + Send + Sync;

/// A file whose format is known.
pub enum File {
    /// It needs no password.
    Plain(Format, Contents),
    /// It does.
    Encrypted(Encrypted),
}

/// A file that waits for its password. What checking that will cost is within the limits.
#[derive(Clone)]
pub struct Encrypted {
    format: Format,
    opener: Arc<Opener>,
    pub(super) is_a_guess: bool,
}

impl File {
    pub(super) fn encrypted(
        format: Format,
        opener: impl Fn(&str) -> Result<Contents, FileError> + Send + Sync + 'static,
    ) -> Self {
        Self::Encrypted(Encrypted {
            format,
            opener: Arc::new(opener),
            is_a_guess: false,
        })
    }
}

impl Encrypted {
    /// Whose format it has.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether it may be no export at all, since its format has no mark.
    pub fn is_a_guess(&self) -> bool {
        self.is_a_guess
    }

    /// This may take many seconds.
    pub fn open(&self, password: &str) -> Result<Contents, FileError> {
        (self.opener)(password)
    }
}
