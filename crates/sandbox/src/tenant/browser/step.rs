use crate::http::refusal::Refusal;
use crate::state::logins::Callback;
use crate::state::transactions::Ask;

/// What the browser does next. `login` names the login, for the page that follows.
pub(crate) enum Step {
    Pick {
        login: String,
        client_id: String,
        hint: Option<String>,
    },
    /// The page shows the details, since the user has no device that could.
    Consent { login: String, ask: Ask },
    /// It goes to the page that waits.
    Pushed { login: String },
    /// With a link, for a device to enroll. Otherwise, for an answer.
    Wait { login: String, link: Option<String> },
    /// It goes back to the application, with a new session's cookie if there is one.
    Succeeded {
        callback: Callback,
        parameters: Vec<(&'static str, String)>,
        cookie: Option<String>,
    },
    Failed {
        callback: Callback,
        refusal: Refusal,
    },
    /// The device flow is over, and its program gets its tokens.
    Activated { cookie: Option<String> },
}
