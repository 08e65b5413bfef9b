use assent_net::Secret;
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use ring::digest::{SHA256, digest};

use crate::consent::Details;
use crate::error::Error;
use crate::json::Json;
use crate::time;

/// The most bytes that a push may have.
pub const PUSH_LIMIT: usize = 256 * 1024;

/// Where FCM, APNs and SNS put the push inside what they carry.
const ENVELOPES: [&str; 11] = [
    "mfa",
    "data",
    "message",
    "GCM",
    "APNS",
    "APNS_SANDBOX",
    "fcmV1Message",
    "Message",
    "apns",
    "payload",
    "default",
];

/// A request to answer, as it was pushed. Anyone who can send a push can set any of it.
/// Its `sh` is not kept, because a device must never connect there.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Push {
    pub(crate) token: Secret,
    pub(crate) challenge: Secret,
    /// The enrollment that it is for.
    pub enrollment_id: String,
    /// The consent to fetch, if there is one.
    pub consent_id: Option<String>,
    /// When it was sent, in Unix seconds, if its date could be read.
    pub sent_at: Option<i64>,
    /// The browser that asked.
    pub browser: Option<Software>,
    /// The system that asked.
    pub system: Option<Software>,
    /// Where the request came from.
    pub place: Option<Place>,
    /// Details inside the push itself. Auth0 sends none, and no server has vouched for them.
    pub details: Option<Details>,
}

/// A browser or an operating system.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Software {
    /// Such as `Firefox`.
    pub name: String,
    /// Such as `140.0`.
    pub version: Option<String>,
}

/// A place, as the server guessed it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// Such as `Lisbon, Portugal`.
    pub name: Option<String>,
    /// Latitude and longitude, in the digits that were sent.
    pub coordinates: Option<(String, String)>,
}

impl Push {
    /// What an answer signs. The server knows its request by it.
    #[doc(hidden)]
    pub fn challenge(&self) -> &str {
        self.challenge.expose()
    }

    /// Reads an FCM data map, an APNs payload, an FCM send body or received message, or an SNS
    /// publish body.
    pub fn parse(text: &str) -> Result<Self, Error> {
        if text.len() > PUSH_LIMIT {
            return Err(Error::PushTooLarge);
        }
        if text.trim().is_empty() {
            return Err(Error::BadPush("it is empty".into()));
        }
        let outer = Json::parse(text.trim_start_matches('\u{feff}'))
            .and_then(|json| only_item(json.unquoted()?));
        let outer = outer.map_err(Error::BadPush)?;
        let data = unwrap_envelope(&outer, 0).map_err(Error::BadPush)?;
        Self::read(data.as_ref().unwrap_or(&outer)).map_err(Error::BadPush)
    }

    /// The same for every copy of one request, whatever envelope it came in. A copy that has lost its
    /// [`Self::consent_id`] has the same one too, so compare that before dropping a copy.
    pub fn fingerprint(&self) -> String {
        let parts = [
            &self.enrollment_id,
            self.token.expose(),
            self.challenge.expose(),
        ];
        BASE64URL.encode(digest(&SHA256, parts.join("\n").as_bytes()))
    }

    /// When the transaction token says that it expires, by the server's clock. It is not verified.
    pub fn expires_at(&self) -> Option<i64> {
        let claims = BASE64URL
            .decode(self.token.expose().split('.').nth(1)?)
            .ok()?;
        time::parse(
            Json::parse(std::str::from_utf8(&claims).ok()?)
                .ok()?
                .get("exp")?
                .text()?,
        )
    }

    fn read(data: &Json) -> Result<Self, String> {
        let missing: Vec<_> = ["dai", "txtkn", "c", "d", "sh"]
            .into_iter()
            .filter(|key| text(data, key).is_none())
            .collect();
        if !missing.is_empty() {
            return Err(format!("it has no \"{}\"", missing.join("\", \"")));
        }
        let required = |key| text(data, key).unwrap_or_default();
        if !required("txtkn").chars().all(|c| c.is_ascii_graphic()) {
            return Err("its \"txtkn\" has a character that no token has".into());
        }
        let consent_id = text(data, "txlnkid");
        if matches!(consent_id.as_deref(), Some("." | "..")) {
            return Err("its \"txlnkid\" is not an id".into());
        }
        // A garbled browser or place is no reason to lose a request.
        let nested = |key| data.get(key).and_then(|value| value.unquoted().ok());
        let source = nested("s");
        let software = |key| Software::read(source.as_ref()?.get(key)?);
        Ok(Self {
            token: required("txtkn").into(),
            challenge: required("c").into(),
            enrollment_id: required("dai"),
            consent_id,
            sent_at: time::parse(&required("d")),
            browser: software("b"),
            system: software("os"),
            place: nested("l").as_ref().and_then(Place::read),
            details: Details::inside_push(data),
        })
    }
}

impl Software {
    fn read(json: &Json) -> Option<Self> {
        Some(Self {
            name: text(json, "n")?,
            version: text(json, "v"),
        })
    }
}

impl Place {
    fn read(json: &Json) -> Option<Self> {
        let (name, coordinates) = (text(json, "n"), text(json, "lat").zip(text(json, "long")));
        (name.is_some() || coordinates.is_some()).then_some(Self { name, coordinates })
    }
}

fn unwrap_envelope(json: &Json, depth: usize) -> Result<Option<Json>, String> {
    if json.get("txtkn").or(json.get("dai")).is_some() {
        return Ok(Some(json.clone()));
    }
    for inner in ENVELOPES
        .iter()
        .filter(|_| depth < 6)
        .filter_map(|key| json.get(key))
    {
        if let Some(data) = unwrap_envelope(&inner.unquoted()?, depth + 1)? {
            return Ok(Some(data));
        }
    }
    Ok(None)
}

/// The sandbox lists pushes as an array, and people save that as it is.
fn only_item(json: Json) -> Result<Json, String> {
    match json {
        Json::Array(mut items) if items.len() == 1 => Ok(items.remove(0)),
        Json::Array(items) => Err(format!(
            "it is a list of {} items, not one push",
            items.len()
        )),
        other => Ok(other),
    }
}

fn text(json: &Json, key: &str) -> Option<String> {
    json.get(key)?
        .text()
        .map(str::trim)
        .filter(|text| !text.is_empty())
        .map(str::to_owned)
}
