//! What a diagnosis reports.

use serde::Serialize;

use crate::error::{Error, ErrorKind};
use crate::text::visible;

/// One thing that was looked at. It holds no secret, and no user's name.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Check {
    /// What was looked at.
    pub topic: Topic,
    /// Which one: a host, or an account's id.
    pub subject: Option<String>,
    /// What was found.
    pub finding: Finding,
    /// The same in English, with the fix.
    pub message: String,
    /// How many seconds the server's clock is ahead.
    pub clock_offset: Option<i64>,
    /// Set if this keeps Assent from working.
    pub error: Option<Error>,
}

/// What a [`Check`] looks at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Topic {
    /// Whether the home opens and can be written.
    Home,
    /// How its key is kept.
    Lock,
    /// Whether a server can be reached, and its certificate trusted.
    Server,
    /// The local clock, against a server's.
    Clock,
    /// Whether pushes can reach an account.
    Push,
    /// Whether the system shows notifications.
    Notifications,
    /// Where a new account's key could live.
    KeyStore,
    /// Whether an account's key signs.
    Key,
}

/// What a [`Check`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Finding {
    /// All is well.
    Fine,
    /// See the check's error.
    Failed,
    /// There is no home yet.
    NoHome,
    /// The home's key is in a file.
    KeyInFile,
    /// The clock is wrong enough to spoil one-time codes.
    ClockWrong,
    /// The push connection can't be made.
    PushOffline,
    /// Something else receives the account's pushes.
    PushElsewhere,
    /// The server has an old push token.
    PushStale,
    /// No notification service answers, or the person has turned notifications off.
    NoNotifications,
    /// This machine does not offer that store for keys.
    NotOffered,
    /// The key was not tried, because its token's PIN has not been given.
    NotTried,
}

impl Check {
    pub(super) fn new(
        topic: Topic,
        subject: Option<String>,
        finding: Finding,
        message: impl AsRef<str>,
    ) -> Self {
        Self {
            topic,
            subject,
            finding,
            message: visible(message.as_ref()),
            clock_offset: None,
            error: None,
        }
    }

    /// A check that ended in this error.
    #[doc(hidden)]
    pub fn failed(topic: Topic, subject: Option<String>, error: Error) -> Self {
        Self {
            error: Some(error.clone()),
            ..Self::new(topic, subject, Finding::Failed, error.to_string())
        }
    }

    pub(super) fn fatal(self) -> Self {
        Self {
            error: Some(Error::new(ErrorKind::Unreachable, &self.message)),
            ..self
        }
    }
}

/// One line of a report.
impl std::fmt::Display for Check {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let verdict = match (&self.error, self.finding) {
            (Some(_), _) => "FAILED",
            (None, Finding::Fine) => "ok",
            (None, _) => "note",
        };
        let subject = self
            .subject
            .as_ref()
            .map(|subject| format!(" {subject}"))
            .unwrap_or_default();
        write!(f, "{verdict:<7}{:?}{subject}: {}", self.topic, self.message)
    }
}
