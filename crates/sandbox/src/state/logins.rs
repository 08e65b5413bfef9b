//! What a browser's login leaves behind.

use std::collections::HashMap;

use url::Url;

use crate::state::transactions::Ask;

/// A login on its way through the pages.
#[derive(Clone)]
pub(crate) struct Login {
    /// Its user is empty until one is picked.
    pub(crate) ask: Ask,
    pub(crate) destination: Destination,
    pub(crate) wants_second_factor: bool,
    pub(crate) waits_for: Wait,
    /// The cookie of the session that its browser had, whose logout ends it. It may be empty.
    pub(crate) cookie: String,
}

/// Where a login ends.
#[derive(Clone)]
pub(crate) enum Destination {
    Application(Callback),
    /// The transaction that a device polls for, in the device flow.
    Device(String),
}

#[derive(Clone)]
pub(crate) struct Callback {
    /// It is registered.
    pub(crate) url: Url,
    pub(crate) state: Option<String>,
    pub(crate) mode: ResponseMode,
    pub(crate) wants_code: bool,
    pub(crate) wants_id_token: bool,
    pub(crate) code_challenge: Option<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ResponseMode {
    Query,
    Fragment,
    FormPost,
    WebMessage,
}

#[derive(Clone, PartialEq)]
pub(crate) enum Wait {
    User,
    /// A yes on the page that shows the details.
    Consent,
    /// This transaction waits for an answer, or for a device to enroll with the link.
    Device {
        id: String,
        link: Option<String>,
    },
    /// Nothing more, since its browser has logged out.
    Nothing,
}

/// What an authorization code stands for.
pub(crate) struct Code {
    pub(crate) ask: Ask,
    pub(crate) callback: Callback,
    /// The transaction in which the console shows its tokens.
    pub(crate) transaction: String,
}

/// The parameters that an application sent to `/oauth/par`.
pub(crate) type PushedRequest = HashMap<String, String>;

/// A browser in which a user has logged in.
#[derive(Clone)]
pub(crate) struct Session {
    pub(crate) user_id: String,
    /// Its name in ID tokens, which is not its cookie.
    pub(crate) sid: String,
    pub(crate) auth_time: i64,
}
