//! A failure, with its kind, its cause and what would mend it.

mod cause;
mod conversions;
mod kind;
mod remedy;

use assent_net::Secret;
use serde::{Deserialize, Serialize};

use crate::text::{variant, visible, word};

pub use self::cause::Cause;
pub use self::kind::ErrorKind;
pub use self::remedy::Remedy;

/// A failure: a stable kind for programs, and the cause and the next step in English.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS), ts(rename = "Failure"))]
#[error("{}", .parts.message)]
#[serde(transparent)]
pub struct Error {
    #[cfg_attr(feature = "ts", ts(flatten))]
    parts: Box<Parts>,
}

// Every `?` moves an error and may drop it, so a large one makes much code.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
struct Parts {
    #[serde(rename = "error")]
    kind: ErrorKind,
    message: String,
    /// The [`Cause`], as a word. History may hold one that this version does not know.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "ts", ts(optional))]
    found: Option<String>,
    #[serde(skip)]
    remedy: Option<Remedy>,
    /// For an unconfirmed answer: whether the request has ended since.
    #[serde(skip)]
    has_ended: bool,
    /// For an unconfirmed answer: whether only the home kept it from being sent again.
    #[serde(skip)]
    waits_for_home: bool,
    #[serde(skip)]
    recovery_code: Option<Secret>,
}

impl Error {
    /// Hidden characters in the message are made visible, since it may quote outside text.
    pub fn new(kind: ErrorKind, message: impl AsRef<str>) -> Self {
        let parts = Box::new(Parts {
            kind,
            message: visible(message.as_ref()),
            found: None,
            remedy: None,
            has_ended: false,
            waits_for_home: false,
            recovery_code: None,
        });
        Self { parts }
    }

    /// What kind of failure it is.
    pub fn kind(&self) -> ErrorKind {
        self.parts.kind
    }

    /// Which case of that kind it is, where a kind has several.
    pub fn cause(&self) -> Option<Cause> {
        variant(self.found()?)
    }

    /// What would mend it, if a shell has something to add.
    pub fn remedy(&self) -> Option<Remedy> {
        self.parts.remedy
    }

    /// Whether it leaves nothing to try again, because its request takes no more answers.
    pub fn ends_request(&self) -> bool {
        use ErrorKind::{
            DeviceUnknown, Expired, NoLongerOpen, TooManyMisses, UnknownAccount, WrongChoice,
        };
        let is_final = matches!(
            self.parts.kind,
            Expired | NoLongerOpen | DeviceUnknown | UnknownAccount | TooManyMisses | WrongChoice
        );
        is_final || self.parts.has_ended
    }

    /// For a failed answer, how it came out. With `None`, stay on the review and show the error there.
    pub fn ending(&self) -> Option<Ending> {
        match (self.parts.kind, self.cause()) {
            (ErrorKind::Unconfirmed, _) => Some(Ending::Unconfirmed),
            (ErrorKind::TooManyMisses | ErrorKind::WrongChoice, _) => Some(Ending::Rejected),
            (_, Some(Cause::Approved | Cause::Rejected)) => Some(Ending::Answered),
            _ if self.ends_request() => Some(Ending::Failed),
            _ => None,
        }
    }

    /// The recovery code of an enrollment that failed after the service gave one. Show it now, as it
    /// comes only once. It is not in the message, which may be logged.
    pub fn recovery_code(&self) -> Option<&Secret> {
        self.parts.recovery_code.as_ref()
    }

    #[doc(hidden)]
    pub fn with_recovery_code(mut self, recovery_code: Option<Secret>) -> Self {
        self.parts.recovery_code = recovery_code;
        self
    }

    /// Whether the home can't be used now, and may be in a moment with nobody's help.
    #[doc(hidden)]
    pub fn may_pass_at_home(&self) -> bool {
        self.parts.waits_for_home
            || matches!(self.parts.kind, ErrorKind::DiskFull | ErrorKind::HomeBusy)
    }

    /// The same failure as an unconfirmed answer, with another message.
    pub(crate) fn into_unconfirmed(self, message: &str) -> Self {
        let mut unconfirmed = Self::new(ErrorKind::Unconfirmed, message);
        unconfirmed.parts.waits_for_home = self.may_pass_at_home();
        unconfirmed.having_ended(self.ends_request())
    }

    pub(crate) fn having_ended(mut self, has_ended: bool) -> Self {
        self.parts.has_ended = has_ended;
        self
    }

    /// The first sentence, which gives the cause without the next step.
    pub(crate) fn first_sentence(&self) -> &str {
        let end = self
            .parts
            .message
            .find(". ")
            .map_or(self.parts.message.len(), |at| at + 1);
        &self.parts.message[..end]
    }

    #[doc(hidden)]
    pub fn with_remedy(mut self, remedy: Remedy) -> Self {
        self.parts.remedy = Some(remedy);
        self
    }

    /// The same failure, with where it happened before its message.
    #[doc(hidden)]
    pub fn at(mut self, place: &str) -> Self {
        self.parts.message = format!("{}: {}", visible(place), self.parts.message);
        self
    }

    /// The same failure, with another sentence after its message.
    pub fn and(mut self, sentence: &str) -> Self {
        self.parts.message = format!("{} {}", self.parts.message, visible(sentence));
        self
    }

    pub(crate) fn found(&self) -> Option<&str> {
        self.parts.found.as_deref()
    }

    pub(crate) fn because(self, cause: Cause) -> Self {
        self.having_found(&word(&cause))
    }

    /// For a cause that history or another crate gives as a word.
    pub(crate) fn having_found(mut self, found: &str) -> Self {
        self.parts.found = Some(found.into());
        self
    }

    #[cfg(not(all(feature = "fcm", feature = "qr")))]
    pub(crate) fn left_out(feature: &str) -> Self {
        let message =
            format!("This program was built without the feature \"{feature}\", which that needs.");
        Self::new(ErrorKind::Unsupported, message).because(Cause::LeftOut)
    }

    pub(crate) fn other(cause: impl std::fmt::Display) -> Self {
        Self::new(
            ErrorKind::Other,
            format!("Assent failed: {cause}. Please report this."),
        )
    }
}

/// How a failed answer came out, if it leaves the person nothing to mend on the review.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "ts", derive(ts_rs::TS))]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
pub enum Ending {
    /// It may have arrived. Never call this a failure, or someone may pay twice.
    Unconfirmed,
    /// The code or the choice was wrong, so the request was rejected.
    #[serde(rename = "reject")]
    Rejected,
    /// This home had answered already, and the server had confirmed that.
    Answered,
    /// It did not go through, and the request takes no more answers.
    Failed,
}
