//! What to say to a person, in each of Assent's languages.

pub(crate) mod lines;

use std::fmt;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};

use crate::error::{Ending, Error};
use crate::history::entry::{Answer, HistoryEntry, Verdict};
use crate::requests::closed::Closed;
use crate::requests::reason::Reason;
use crate::review::{Purpose, Warning};
use crate::session::pending::{Action, Need};
use crate::text::word;

/// A language and its file in `locales`, as `build.rs` has deflated it.
macro_rules! source {
    ($language:literal) => {
        (
            $language,
            include_bytes!(concat!(env!("OUT_DIR"), "/", $language, ".deflate")),
        )
    };
}

const SOURCES: [(&str, &[u8]); 6] = [
    source!("en"),
    source!("es"),
    source!("de"),
    source!("fr"),
    source!("ja"),
    source!("ar"),
];

/// The texts of one language. Every language but English is machine-translated.
///
/// ```
/// use assent_device::{Action, Words};
///
/// assert_eq!(Words::new(["pt-BR", "de-AT"]).action(Action::Reject), "Ablehnen");
/// ```
pub struct Words {
    language: &'static str,
    bundle: FluentBundle<FluentResource>,
}

impl Words {
    /// The first of these languages that Assent has, or English.
    pub fn new(wanted: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let known = |tag: &str| {
            SOURCES
                .into_iter()
                .find(|(language, _)| tag.split(['-', '_']).next() == Some(language))
        };
        let found = wanted.into_iter().find_map(|tag| known(tag.as_ref()));
        let (language, deflated) = found.unwrap_or(SOURCES[0]);
        // The build made these bytes, and a test reads each language.
        let source = miniz_oxide::inflate::decompress_to_vec(deflated).unwrap_or_default();
        let source = String::from_utf8(source).unwrap_or_default();
        let mut bundle = FluentBundle::new_concurrent(language.parse().into_iter().collect());
        // Terminals and notification daemons draw the isolating marks as boxes.
        bundle.set_use_isolating(false);
        bundle.add_resource_overriding(
            FluentResource::try_new(source).unwrap_or_else(|(partial, _)| partial),
        );
        Self { language, bundle }
    }

    /// The code of each language that Assent has.
    pub fn languages() -> impl Iterator<Item = &'static str> {
        SOURCES.into_iter().map(|(language, _)| language)
    }

    /// The code of this one.
    pub fn language(&self) -> &'static str {
        self.language
    }

    /// A review's heading, such as "Approve this payment?".
    pub fn question(&self, purpose: Purpose) -> String {
        self.plain(&format!("ask-{}", word(&purpose)))
    }

    /// A warning. Any names that it is about follow on lines of their own.
    pub fn warning(&self, warning: &Warning) -> String {
        self.plain(match warning {
            Warning::DetailsUnavailable => "details-unavailable",
            Warning::CantApprove => "cant-approve",
            Warning::DetailsUnconfirmed => "unconfirmed-text",
            Warning::NoDetails => "login-text",
            Warning::HiddenCharacters => "hidden-characters",
            Warning::LookAlikes(names) => {
                return format!("{}\n{}", self.plain("look-alikes"), names.join("\n"));
            }
            Warning::Repeats(_) => "timing-repeating",
            Warning::Scheduled(_) => "timing-scheduled",
            Warning::SeveralAmounts(_) => "several-amounts",
            Warning::FirstPayment(_) => "first-payment",
            Warning::FirstPlace => "first-place",
        })
    }

    /// A button's label.
    pub fn action(&self, action: Action) -> String {
        self.plain(match action {
            Action::Approve => "approve",
            Action::Reject => "reject",
            Action::NotMe => "not-me",
            Action::RejectAll => "reject-all",
            Action::Retry => "try-again",
            Action::Dismiss => "dismiss",
        })
    }

    /// What to put beside a field.
    pub fn need(&self, need: Need) -> String {
        self.plain(match need {
            Need::Pin => "pin-for-request",
            Need::Code => "type-the-code",
            Need::Choice => "choose-option",
            Need::Passphrase => "passphrase",
        })
    }

    /// Why a review no longer waits.
    pub fn closed(&self, closed: Closed) -> String {
        self.plain(&format!("closed-{}", word(&closed)))
    }

    /// An answer and its outcome, as history lists it.
    pub fn outcome(&self, entry: &HistoryEntry) -> String {
        if entry.verdict() == Verdict::Rejected
            && entry.reason.as_deref() == Some(Reason::NotMe.as_str())
        {
            return self.plain("past-not-me");
        }
        self.plain(&format!(
            "past-{}-{}",
            word(&entry.answer),
            word(&entry.outcome)
        ))
    }

    /// What a row of history says that an answer came to.
    pub fn past(&self, entry: &HistoryEntry) -> String {
        match (word(&entry.outcome).as_str(), entry.reason.as_deref()) {
            ("confirmed", Some("hack")) => self.message("past-not-me", &[]),
            (outcome, _) => self.message(&format!("past-{}-{outcome}", word(&entry.answer)), &[]),
        }
    }

    /// Why only the same answer is offered, after one that was never confirmed.
    pub fn unconfirmed(&self, answer: Answer) -> String {
        let heading = self.plain(&format!("past-{}-unconfirmed", word(&answer)));
        format!("{heading}\n{}", self.plain("send-again-text"))
    }

    /// The heading for an answer that failed.
    pub fn ending(&self, ending: Ending) -> String {
        self.plain(&format!("outcome-{}", word(&ending)))
    }

    /// A failure's cause and the next step. The error's own message has more detail, in English.
    pub fn error(&self, error: &Error) -> String {
        self.message(
            &format!("error-{}", word(&error.kind())),
            &[("found", error.found().unwrap_or("other"))],
        )
    }

    /// Any message of Assent's own app. Their ids and arguments may change.
    #[doc(hidden)]
    pub fn message(&self, id: &str, arguments: &[(&str, &str)]) -> String {
        let Some(pattern) = self
            .bundle
            .get_message(id)
            .and_then(|message| message.value())
        else {
            return id.into();
        };
        let mut values = FluentArgs::new();
        for &(name, text) in arguments {
            // A count picks a plural form.
            values.set(
                name,
                if name == "count" {
                    FluentValue::try_number(text)
                } else {
                    text.into()
                },
            );
        }
        self.bundle
            .format_pattern(pattern, Some(&values), &mut Vec::new())
            .into_owned()
    }

    fn plain(&self, id: &str) -> String {
        self.message(id, &[])
    }
}

impl fmt::Debug for Words {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Words").field(&self.language).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::error::ErrorKind;

    #[test]
    fn each_language_has_words_for_all_that_a_session_says() {
        use Action::{Approve, Dismiss, NotMe, Reject, RejectAll, Retry};
        use Warning::*;
        let warnings = [
            DetailsUnavailable,
            CantApprove,
            DetailsUnconfirmed,
            NoDetails,
            HiddenCharacters,
            LookAlikes(Vec::new()),
            Repeats(0),
            Scheduled(0),
            SeveralAmounts(0),
            FirstPayment(0),
            FirstPlace,
        ];
        let closings = [
            Closed::Approved,
            Closed::Rejected,
            Closed::Unconfirmed,
            Closed::Expired,
            Closed::Gone,
            Closed::NoLongerOpen,
        ];
        for language in Words::languages() {
            let words = Words::new([language]);
            let mut texts = Vec::from(warnings.clone().map(|it| words.warning(&it)));
            texts.extend(
                [Approve, Reject, NotMe, RejectAll, Retry, Dismiss].map(|it| words.action(it)),
            );
            texts.extend(
                [Need::Pin, Need::Code, Need::Choice, Need::Passphrase].map(|it| words.need(it)),
            );
            texts.extend(closings.map(|it| words.closed(it)));
            texts.extend(
                [
                    Ending::Unconfirmed,
                    Ending::Rejected,
                    Ending::Answered,
                    Ending::Failed,
                ]
                .map(|it| words.ending(it)),
            );
            texts.extend(
                ErrorKind::ALL
                    .iter()
                    .map(|kind| words.error(&Error::new(*kind, ""))),
            );
            // A missing message comes out as its id, and a missing argument in braces.
            let is_an_id = |text: &str| {
                text.trim()
                    .chars()
                    .all(|c| c.is_ascii_lowercase() || "-_".contains(c))
            };
            texts.retain(|text| is_an_id(text) || text.contains('{'));
            assert_eq!((words.language(), texts), (language, Vec::new()));
        }
    }
}
