//! The PINs that are on hand. A token locks after a few wrong ones, so one that failed is never sent again.

use std::collections::{HashMap, HashSet};

use parking_lot::Mutex;
use zeroize::Zeroizing;

use super::uri::TokenName;
use crate::error::{Error, Fault};

type Pin = Zeroizing<String>;

/// How many of its tries a token says that it has lost.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Misses {
    None,
    Some,
    AllButOne,
}

/// For each token its PIN, or why the last one failed.
#[derive(Default)]
pub struct Pins {
    /// One that was given for no token in particular.
    usual: Option<Pin>,
    /// The label or serial of the only token that it is for.
    usual_token: Option<String>,
    known: Mutex<HashMap<TokenName, Result<Pin, Error>>>,
    in_use: Mutex<HashSet<TokenName>>,
    meant: Mutex<HashSet<TokenName>>,
}

impl Pins {
    /// `usual` goes to the token with this label or serial. With neither, it goes to the only token
    /// that is [in use](Self::note_in_use), or to one that is [meant](Self::mean).
    pub fn new(usual: Option<&str>, usual_token: Option<&str>) -> Self {
        Self {
            usual: usual.map(|pin| pin.to_owned().into()),
            usual_token: usual_token.map(Into::into),
            ..Self::default()
        }
    }

    /// Whether it matters which tokens are in use.
    pub fn has_an_unaddressed_pin(&self) -> bool {
        self.usual.is_some() && self.usual_token.is_none()
    }

    /// Notes the tokens that accounts have their keys on.
    pub fn note_in_use(&self, tokens: impl IntoIterator<Item = TokenName>) {
        *self.in_use.lock() = tokens.into_iter().collect();
    }

    /// Notes that the person has asked for work with this very token.
    pub fn mean(&self, token: &TokenName) {
        self.meant.lock().insert(token.clone());
    }

    /// The token's PIN, or why there is none.
    pub fn get(&self, token: &TokenName) -> Result<Pin, Error> {
        self.to_send(token, Misses::None)
    }

    /// The same for a token that is there. The usual PIN never has its last try, nor a second one
    /// where it may be another token's.
    pub(super) fn to_send(&self, token: &TokenName, misses: Misses) -> Result<Pin, Error> {
        if let Some(known) = self.known.lock().get(token) {
            return known.clone();
        }
        let has_rivals =
            self.usual_token.is_none() && self.in_use.lock().iter().any(|it| it != token);
        let is_named = self
            .usual_token
            .as_ref()
            .is_none_or(|it| *it == token.label || *it == token.serial);
        let why_not = match &self.usual {
            Some(_) if has_rivals && !self.meant.lock().contains(token) => {
                " The one that was given may be another token's, and was not tried."
            }
            Some(_)
                if is_named
                    && (misses == Misses::AllButOne || misses == Misses::Some && has_rivals) =>
            {
                " It has lately been given a wrong one, so the one that was given was not tried."
            }
            Some(usual) if is_named => return Ok(usual.clone()),
            _ => "",
        };
        let message = format!(
            "The hardware token \"{}\" needs its PIN.{why_not}",
            token.label
        );
        Err(Error::new(Fault::PinNeeded, message))
    }

    /// Notes that a token took this PIN, or why it did not.
    pub fn note(&self, token: &TokenName, outcome: Result<&str, Error>) {
        self.known
            .lock()
            .insert(token.clone(), outcome.map(|pin| pin.to_owned().into()));
    }

    /// Wipes those that were taken. That one failed is remembered.
    pub fn forget(&self) {
        self.known.lock().retain(|_, known| known.is_err());
    }
}
