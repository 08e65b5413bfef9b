//! Hides a passphrase that is typed while the prompt's thread is reading standard input.

#[cfg(unix)]
use rustix::termios::{LocalModes, OptionalActions, Termios, tcgetattr, tcsetattr};

/// The terminal shows no keys until this is dropped.
pub(super) struct HiddenTyping(#[cfg(unix)] Termios);

impl HiddenTyping {
    #[cfg(unix)]
    pub(super) fn start() -> Option<Self> {
        let before = tcgetattr(std::io::stdin()).ok()?;
        let mut hidden = before.clone();
        hidden.local_modes.remove(LocalModes::ECHO);
        hidden.local_modes.insert(LocalModes::ECHONL);
        tcsetattr(std::io::stdin(), OptionalActions::Now, &hidden).ok()?;
        Some(Self(before))
    }

    #[cfg(not(unix))]
    pub(super) fn start() -> Option<Self> {
        None
    }
}

#[cfg(unix)]
impl Drop for HiddenTyping {
    fn drop(&mut self) {
        // It fails only if the terminal has gone.
        let _ = tcsetattr(std::io::stdin(), OptionalActions::Now, &self.0);
    }
}
