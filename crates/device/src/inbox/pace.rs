/// How often an inbox polls, for the accounts that do.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pace {
    /// Every 3 seconds, for when someone is waiting.
    #[default]
    Attentive,
    /// Every 10 seconds, as in the tray.
    Background,
    /// Not at all, as on a phone while the app is away.
    Paused,
}
