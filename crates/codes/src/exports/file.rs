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
}

impl File {
    pub(super) fn encrypted(
        format: Format,
        opener: impl Fn(&str) -> Result<Contents, FileError> + Send + Sync + 'static,
    ) -> Self {
        Self::Encrypted(Encrypted {
            format,
            opener: Arc::new(opener),
        })
    }
}

impl Encrypted {
    /// Whose format it has.
    pub fn format(&self) -> Format {
        self.format
    }

    /// This may take many seconds.
    pub fn open(&self, password: &str) -> Result<Contents, FileError> {
        (self.opener)(password)
    }
}
