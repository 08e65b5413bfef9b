use serde::{Deserialize, Serialize};
use url::Url;

use crate::error::Error;

const APPLIANCE: &str = "appliance-mfa";

/// The server that a device enrolls with, and the only one that it then talks to.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(transparent)]
pub struct Server(Url);

impl Server {
    /// Reads a domain or a base URL. With no scheme it is HTTPS; plain HTTP is for loopback only.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Ok(Self(assent_net::base_url(text)?))
    }

    /// One that was checked before it was stored.
    #[doc(hidden)]
    pub fn from_url(url: Url) -> Self {
        Self(url)
    }

    #[doc(hidden)]
    pub fn url(&self) -> &Url {
        &self.0
    }

    /// The host, with its port unless that is the usual one.
    pub fn host(&self) -> String {
        assent_net::authority(&self.0)
    }

    /// The base URL.
    pub fn as_str(&self) -> &str {
        self.0.as_str()
    }

    pub(crate) fn api(&self, path: &[&str]) -> Url {
        let add =
            self.consent_host().is_none() && !self.segments().any(|segment| segment == APPLIANCE);
        let base = self
            .segments()
            .chain(add.then_some(APPLIANCE))
            .chain(["api"]);
        with_path(self.0.clone(), base, path)
    }

    pub(crate) fn consent(&self, id: &str) -> Url {
        let mut url = self.0.clone();
        if let Some(host) = self.consent_host() {
            // Dropping one label from a valid host leaves a valid host.
            let _ = url.set_host(Some(&host));
        }
        with_path(
            url,
            self.segments().filter(|segment| *segment != APPLIANCE),
            &["rich-consents", id],
        )
    }

    /// For Auth0's own Guardian hosts, the tenant's host. Labels match whole.
    fn consent_host(&self) -> Option<String> {
        match self.0.domain()?.split('.').collect::<Vec<_>>()[..] {
            [tenant, "guardian", "auth0", "com"] => Some(format!("{tenant}.auth0.com")),
            [tenant, "guardian", region, "auth0", "com"] => {
                Some(format!("{tenant}.{region}.auth0.com"))
            }
            _ => None,
        }
    }

    fn segments(&self) -> impl Iterator<Item = &str> {
        self.0
            .path()
            .split('/')
            .filter(|segment| !segment.is_empty())
    }
}

/// `base` is already escaped. `rest` may come from outside, and is escaped here.
fn with_path<'a>(mut url: Url, base: impl Iterator<Item = &'a str>, rest: &[&str]) -> Url {
    url.set_path(&base.collect::<Vec<_>>().join("/"));
    if let Ok(mut path) = url.path_segments_mut() {
        path.pop_if_empty().extend(rest);
    }
    url
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_kind_of_host_gets_its_api_and_consent_base() {
        for (given, api, consent) in [
            (
                "acme.guardian.auth0.com",
                "acme.guardian.auth0.com",
                "acme.auth0.com",
            ),
            (
                "acme.guardian.eu.auth0.com/",
                "acme.guardian.eu.auth0.com",
                "acme.eu.auth0.com",
            ),
            (
                "guardian.guardian.auth0.com",
                "guardian.guardian.auth0.com",
                "guardian.auth0.com",
            ),
            (
                "login.acme.test",
                "login.acme.test/appliance-mfa",
                "login.acme.test",
            ),
            (
                "acme.test/x/appliance-mfa/",
                "acme.test/x/appliance-mfa",
                "acme.test/x",
            ),
            (
                "a.myguardian.auth0.com",
                "a.myguardian.auth0.com/appliance-mfa",
                "a.myguardian.auth0.com",
            ),
            (
                "a.guardian.auth0.com.test",
                "a.guardian.auth0.com.test/appliance-mfa",
                "a.guardian.auth0.com.test",
            ),
        ] {
            let server = Server::parse(given).unwrap();
            assert_eq!(
                server.api(&["enroll"]).as_str(),
                format!("https://{api}/api/enroll")
            );
            assert_eq!(
                server.consent("c").as_str(),
                format!("https://{consent}/rich-consents/c")
            );
        }
    }

    #[test]
    fn a_consent_id_stays_one_path_segment() {
        let url = Server::parse("acme.test").unwrap().consent("../x?y#z");
        assert_eq!(
            url.as_str(),
            "https://acme.test/rich-consents/..%2Fx%3Fy%23z"
        );
    }
}
