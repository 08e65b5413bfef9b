use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::Value;
use serde_json::value::RawValue;

use crate::error::Error;
use crate::token::Token;

/// A request whose signature has been verified. Nothing else can make one. All of it is outside text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Challenge {
    /// Names it. It is listed again at each poll, until it is answered or has expired.
    pub nonce: String,
    /// The heading that the server's policy gives.
    pub title: String,
    /// What is asked.
    pub question: String,
    /// If there are any, an approval must name the one that the other screen shows.
    pub options: Vec<String>,
    /// Whether the server takes a reason with a rejection.
    pub takes_reason: bool,
}

#[derive(Deserialize)]
struct Sent {
    nonce: String,
    /// It is signed, and never called.
    url: String,
    serial: String,
    question: String,
    title: String,
    /// It is signed, and never obeyed.
    sslverify: String,
    require_presence: Option<String>,
    signature: String,
    #[serde(default)]
    capabilities: Value,
    #[serde(default)]
    capabilities_signature: Value,
}

impl Challenge {
    pub(crate) fn verify(json: &RawValue, token: &Token) -> Result<Self, Error> {
        let sent: Sent = serde_json::from_str(json.get())
            .map_err(|_| Error::BadChallenge("it can't be read"))?;
        if !token.verifies(&sent.signed_text(), &sent.signature) {
            return Err(Error::BadChallenge(
                "the server's signature does not fit it",
            ));
        }
        if sent.serial != token.serial {
            return Err(Error::BadChallenge("it is for another token"));
        }
        if sent.could_hide_text() {
            return Err(Error::BadChallenge(
                "its signed parts have been cut in other places",
            ));
        }
        Ok(Self {
            options: sent.options(),
            takes_reason: sent.capability("decline_reason", token) == Some(Value::Bool(true)),
            nonce: sent.nonce,
            title: sent.title,
            question: sent.question,
        })
    }
}

impl Sent {
    fn signed_text(&self) -> String {
        let mut parts: Vec<&str> = vec![
            &self.nonce,
            &self.url,
            &self.serial,
            &self.question,
            &self.title,
            &self.sslverify,
        ];
        parts.extend(self.require_presence.as_deref());
        parts.join("|")
    }

    /// The parts are joined with no escaping, so one signature fits several ways to cut them. None may
    /// move words into a part that is not shown.
    fn could_hide_text(&self) -> bool {
        self.nonce.contains('|')
            || self.url.contains('|')
            || !matches!(self.sslverify.as_str(), "0" | "1")
    }

    fn options(&self) -> Vec<String> {
        let listed = self.require_presence.as_deref().unwrap_or_default();
        listed
            .split(',')
            .filter(|option| !option.is_empty())
            .map(Into::into)
            .collect()
    }

    /// They come as JSON in a string, and are signed apart, with the nonce, in the form of RFC 8785.
    fn capability(&self, name: &str, token: &Token) -> Option<Value> {
        let mut sorted: BTreeMap<String, Value> =
            serde_json::from_str(self.capabilities.as_str()?).ok()?;
        let capabilities = serde_json::to_string(&sorted).ok()?;
        let nonce = Value::from(self.nonce.as_str());
        let text = format!(r#"{{"capabilities":{capabilities},"nonce":{nonce}}}"#);
        if !token.verifies(&text, self.capabilities_signature.as_str()?) {
            return None;
        }
        sorted.remove(name)
    }
}
