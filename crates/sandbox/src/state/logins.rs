//! What a browser's login leaves behind.

use url::Url;

use crate::state::transactions::Ask;

/// A login on its way from `/authorize` back to the application.
#[derive(Clone)]
pub(crate) struct Login {
    /// Its user is empty until one is picked.
    pub(crate) ask: Ask,
    pub(crate) callback: Callback,
    pub(crate) code_challenge: Option<String>,
    pub(crate) second_factor: SecondFactor,
}

/// Where a login ends.
#[derive(Clone)]
pub(crate) struct Callback {
    /// It is registered.
    pub(crate) url: Url,
    pub(crate) state: Option<String>,
}

#[derive(Clone, PartialEq)]
pub(crate) enum SecondFactor {
    None,
    Wanted,
    /// This transaction waits for an answer, or for a device to enroll with the link.
    Awaited {
        id: String,
        link: Option<String>,
    },
}

/// A browser in which a user has logged in.
#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) user_id: String,
    /// Its name in ID tokens, which is not its cookie.
    pub(crate) sid: String,
    pub(crate) auth_time: i64,
}

impl Callback {
    /// The address, with these parameters and the state.
    pub(crate) fn with(&self, parameters: &[(&str, &str)]) -> Url {
        let mut url = self.url.clone();
        let state = self.state.as_deref().map(|state| ("state", state));
        url.query_pairs_mut()
            .extend_pairs(parameters)
            .extend_pairs(state);
        url
    }
}
