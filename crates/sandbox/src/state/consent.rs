use serde::Serialize;
use serde_json::value::RawValue;

use crate::state::transactions::Ask;

/// What a person is asked to agree to.
#[derive(Serialize)]
pub(crate) struct RequestedDetails<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) audience: Option<String>,
    scope: Vec<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    binding_message: &'a Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    authorization_details: &'a Option<Box<RawValue>>,
}

impl<'a> RequestedDetails<'a> {
    /// `userinfo` is the audience of a request to this tenant that names none.
    pub(crate) fn of(ask: &'a Ask, userinfo: String) -> Self {
        let is_own = ask.callback_bearer.is_none();
        Self {
            audience: ask.audience.clone().or(is_own.then_some(userinfo)),
            scope: ask.scope.split_whitespace().collect(),
            binding_message: &ask.binding_message,
            authorization_details: &ask.authorization_details,
        }
    }
}
