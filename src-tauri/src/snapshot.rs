//! What the window draws.

use assent_device::review::Review;
use assent_device::{Account, Answer, Error, LockKind, Reach, Request, Settings};
use serde::Serialize;
use ts_rs::TS;

use crate::offer::Offer;

/// The app's whole state, sent anew at each change.
#[derive(Clone, Default, Serialize, TS)]
pub(crate) struct Snapshot {
    /// Counts up, so that the window can drop one that is overtaken.
    pub(crate) revision: u32,
    pub(crate) language: &'static str,
    pub(crate) stage: Stage,
    pub(crate) lock: Option<LockKind>,
    pub(crate) trouble: Option<Error>,
    pub(crate) accounts: Vec<Listed>,
    pub(crate) pending: Vec<Pending>,
    /// The ids of the latest reviews that stopped waiting because their time was up.
    pub(crate) expired: Vec<String>,
    pub(crate) bursts: Vec<String>,
    pub(crate) withheld: usize,
    /// A home that has been locked since the start has not given up its push tokens yet.
    pub(crate) listening: bool,
    /// None on a desktop.
    pub(crate) phone: Option<PhoneState>,
    pub(crate) settings: Settings,
    pub(crate) offer: Option<Offer>,
    /// Started with `--practice`, as `make demo` does.
    pub(crate) wants_practice: bool,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize, TS)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Stage {
    #[default]
    Loading,
    Locked,
    /// The home can't be opened.
    Failed,
    Ready,
}

#[derive(Clone, Copy, Default, Serialize, TS)]
pub(crate) struct PhoneState {
    pub(crate) notifications_refused: bool,
    /// How many pushes wait outside the home.
    #[serde(skip)]
    pub(crate) kept: usize,
}

#[derive(Clone, Serialize, TS)]
pub(crate) struct Listed {
    pub(crate) account: Account,
    pub(crate) reach: Option<Reach>,
}

#[derive(Clone, Serialize, TS)]
pub(crate) struct Pending {
    pub(crate) id: String,
    /// The same for a fuller review that takes this one's place.
    pub(crate) fingerprint: String,
    /// What was sent and never confirmed. Only that can be sent now.
    pub(crate) unconfirmed: Option<Answer>,
    pub(crate) review: Review,
    pub(crate) seconds_left: Option<u32>,
    pub(crate) practice: bool,
}

impl Pending {
    pub(crate) fn of(request: &Request, practice: bool) -> Self {
        Self {
            id: request.id().into(),
            fingerprint: request.fingerprint().into(),
            unconfirmed: request.unconfirmed_answer(),
            review: request.review().clone(),
            seconds_left: request.seconds_left(),
            practice,
        }
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use assent_device::{AccountChange, Code, ExportFormat};
    use ts_rs::{Config, TypeVisitor};

    use super::*;
    use crate::commands;

    struct Declarations(Config, BTreeSet<String>);

    impl TypeVisitor for Declarations {
        fn visit<T: TS + 'static + ?Sized>(&mut self) {
            if T::output_path().is_some() && self.1.insert(format!("export {}\n", T::decl(&self.0))) {
                T::visit_dependencies(self);
            }
        }
    }

    /// `make generate` runs this with `ASSENT_GENERATE` set.
    #[test]
    fn the_window_has_the_types_that_rust_sends() {
        let mut found = Declarations(Config::new().with_large_int("number"), BTreeSet::new());
        found.visit::<Snapshot>();
        found.visit::<AccountChange>();
        found.visit::<Code>();
        found.visit::<ExportFormat>();
        found.visit::<commands::Added>();
        found.visit::<commands::Diagnosis>();
        found.visit::<commands::Found>();
        found.visit::<commands::Received>();
        let text = found
            .1
            .into_iter()
            .fold("// Made from the Rust types by `make generate`.\n".to_owned(), |all, one| all + &one);
        let text: String = text.lines().map(|line| line.trim_end().to_owned() + "\n").collect();
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../ui/src/bindings.ts");
        if std::env::var_os("ASSENT_GENERATE").is_some() {
            std::fs::write(path, &text).unwrap();
        }
        assert!(
            std::fs::read_to_string(path).unwrap() == text,
            "ui/src/bindings.ts is stale: run `make generate`"
        );
    }
}
