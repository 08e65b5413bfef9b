use assent_net::{Http, Trust};
use url::Url;

use super::error::Error;

const HTTP_OVERRIDE: &str = "ASSENT_FCM_HTTP";
const MCS_OVERRIDE: &str = "ASSENT_FCM_MCS";

/// The way to Google's servers, or to a stand-in on loopback.
#[derive(Clone, Debug)]
pub struct Fcm {
    pub(super) http: Http,
    pub(super) trust: Trust,
    /// The host and port of the lasting connection.
    pub(super) mcs: (String, u16),
    origin: Option<Url>,
}

impl Fcm {
    /// `ASSENT_FCM_HTTP` and `ASSENT_FCM_MCS` redirect it, to loopback only.
    pub fn new(trust: Trust) -> Result<Self, Error> {
        let mcs = loopback(MCS_OVERRIDE)?.and_then(|url| {
            Some((
                url.host_str()?.trim_matches(['[', ']']).into(),
                url.port_or_known_default()?,
            ))
        });
        Ok(Self {
            http: Http::new(trust.clone()),
            trust,
            mcs: mcs.unwrap_or_else(|| ("mtalk.google.com".into(), 5228)),
            origin: loopback(HTTP_OVERRIDE)?,
        })
    }

    pub(super) fn url(&self, host: &str, path: &str) -> Result<Url, Error> {
        let mut url = self
            .origin
            .clone()
            .map_or_else(|| assent_net::base_url(host), Ok)?;
        url.set_path(path);
        Ok(url)
    }
}

fn loopback(variable: &'static str) -> Result<Option<Url>, Error> {
    let Some(text) = std::env::var_os(variable).filter(|text| !text.is_empty()) else {
        return Ok(None);
    };
    let url = assent_net::base_url(&text.to_string_lossy())
        .ok()
        .filter(assent_net::is_loopback);
    url.map(Some).ok_or(Error::NotLoopback)
}
