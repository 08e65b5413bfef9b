use crate::error::Error;
use crate::json::Json;
use crate::time;

/// The server's record of what an application asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Consent {
    /// When it was asked, in Unix seconds by the server's clock.
    pub created_at: Option<i64>,
    /// When it expires, likewise.
    pub expires_at: Option<i64>,
    /// What was asked for.
    pub details: Details,
    /// Its members that have no meaning here, so that they can be shown all the same.
    pub unknown: Vec<(String, Json)>,
}

/// What an application asked for. All of it is outside text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Details {
    /// The message that the application shows too, so that a person can match the two.
    pub binding_message: Option<String>,
    /// The API that the tokens will be for.
    pub audience: Option<String>,
    /// The scopes.
    pub scope: Vec<String>,
    /// The entries of `authorization_details` ([RFC 9396](https://www.rfc-editor.org/rfc/rfc9396)).
    pub authorization_details: Vec<Json>,
    /// The whole object, as sent.
    pub raw: Json,
}

impl Consent {
    /// Reads the body of a `/rich-consents` reply.
    pub fn parse(body: &[u8]) -> Result<Self, Error> {
        let text =
            std::str::from_utf8(body).map_err(|_| Error::BadReply("it is not UTF-8".into()))?;
        let json = Json::parse(text.trim_start_matches('\u{feff}')).map_err(Error::BadReply)?;
        let Some(details @ Json::Object(_)) = json.get("requested_details") else {
            return Err(Error::BadReply("it has no requested_details".into()));
        };
        let moment = |key| time::parse(json.get(key)?.text()?);
        Ok(Self {
            created_at: moment("created_at"),
            expires_at: moment("expires_at"),
            details: Details::from_json(details.clone()),
            unknown: members_but(
                &json,
                &["id", "created_at", "expires_at", "requested_details"],
            ),
        })
    }
}

impl Details {
    /// The members of [`Self::raw`] that no other field holds.
    pub fn unknown(&self) -> Vec<(String, Json)> {
        members_but(
            &self.raw,
            &[
                "binding_message",
                "audience",
                "scope",
                "authorization_details",
            ],
        )
    }

    pub(crate) fn inside_push(data: &Json) -> Option<Self> {
        let keys = ["binding_message", "authorization_details"];
        let members: Vec<_> = keys
            .iter()
            .filter_map(|key| Some((key.to_string(), data.get(key)?.clone())))
            .collect();
        (!members.is_empty()).then(|| Self::from_json(Json::Object(members)))
    }

    /// Reads `requested_details`. A value of an unexpected shape is kept as text, so that it is still shown.
    #[doc(hidden)]
    pub fn from_json(raw: Json) -> Self {
        let as_text = |json: &Json| json.text().map_or_else(|| json.to_string(), str::to_owned);
        let scope = match raw.get("scope") {
            Some(Json::Array(items)) => items.iter().map(as_text).collect(),
            Some(other) => as_text(other)
                .split(' ')
                .filter(|word| !word.is_empty())
                .map(Into::into)
                .collect(),
            None => Vec::new(),
        };
        let details = raw
            .get("authorization_details")
            .map(|json| json.unquoted().unwrap_or_else(|_| json.clone()));
        let authorization_details = match details {
            Some(Json::Array(entries)) => entries,
            other => other.into_iter().collect(),
        };
        Self {
            binding_message: raw
                .get("binding_message")
                .map(as_text)
                .filter(|text| !text.is_empty()),
            audience: raw.get("audience").map(as_text),
            scope,
            authorization_details,
            raw,
        }
    }
}

fn members_but(json: &Json, known: &[&str]) -> Vec<(String, Json)> {
    let Json::Object(members) = json else {
        return Vec::new();
    };
    members
        .iter()
        .filter(|(name, _)| !known.contains(&name.as_str()))
        .cloned()
        .collect()
}
