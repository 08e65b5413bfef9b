use serde::Deserialize;
use url::Url;

use crate::http::hosts::is_loopback;

/// Where a client may have a browser sent.
#[derive(Debug, Default, Deserialize)]
pub(crate) struct Addresses(Vec<Address>);

#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
enum Address {
    /// Any port and path, since a test's application often takes a free port.
    Loopback,
    Exact(Url),
}

impl Addresses {
    pub(super) fn loopback() -> Self {
        Self(vec![Address::Loopback])
    }

    pub(crate) fn allow(&self, url: &Url) -> bool {
        let is_plain_web = matches!(url.scheme(), "http" | "https")
            && url.username().is_empty()
            && url.password().is_none()
            && url.fragment().is_none();
        self.0.iter().any(|address| match address {
            Address::Loopback => is_plain_web && is_loopback(url),
            Address::Exact(registered) => registered == url,
        })
    }

    /// Whether one of them has the origin of this URL.
    pub(crate) fn have_origin_of(&self, url: &Url) -> bool {
        matches!(url.scheme(), "http" | "https")
            && self.0.iter().any(|address| match address {
                Address::Loopback => is_loopback(url),
                Address::Exact(registered) => registered.origin() == url.origin(),
            })
    }

    /// The first that is a whole URL.
    pub(crate) fn first(&self) -> Option<&Url> {
        self.0.iter().find_map(|address| match address {
            Address::Loopback => None,
            Address::Exact(url) => Some(url),
        })
    }
}

impl TryFrom<String> for Address {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        if text == "loopback" {
            return Ok(Self::Loopback);
        }
        match Url::parse(&text) {
            Ok(url) if url.has_host() && url.fragment().is_none() && !text.contains('*') => {
                Ok(Self::Exact(url))
            }
            _ => Err(format!(
                "\"{text}\" must be \"loopback\", or a whole URL with no * and no #"
            )),
        }
    }
}
