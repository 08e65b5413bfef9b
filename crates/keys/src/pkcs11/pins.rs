//! The PINs that are on hand. A token locks after a few wrong ones, so one that failed is never sent again.

use std::collections::HashMap;

use parking_lot::Mutex;
use zeroize::Zeroizing;

use super::uri::TokenName;
use crate::error::{Error, Fault};

type Pin = Zeroizing<String>;

/// For each token its PIN, or why the last one failed.
#[derive(Default)]
pub struct Pins {
    /// For a token that has been given none of its own.
    usual: Option<Pin>,
    known: Mutex<HashMap<TokenName, Result<Pin, Error>>>,
}

impl Pins {
    /// `usual` is tried at most once on each token that refuses it.
    pub fn new(usual: Option<&str>) -> Self {
        Self {
            usual: usual.map(|pin| pin.to_owned().into()),
            ..Self::default()
        }
    }

    /// The PIN to send, or why there is none.
    pub fn get(&self, token: &TokenName) -> Result<Pin, Error> {
        match (self.known.lock().get(token), &self.usual) {
            (Some(known), _) => known.clone(),
            (None, Some(usual)) => Ok(usual.clone()),
            (None, None) => Err(Error::new(
                Fault::PinNeeded,
                format!("The token \"{}\" needs its PIN.", token.label),
            )),
        }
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
