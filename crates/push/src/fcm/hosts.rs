use assent_net::{Http, Trust};
use url::Url;

use super::error::Error;

/// Many offices and hotels open only the second port.
const MCS: [&str; 2] = ["mtalk.google.com:5228", "mtalk.google.com:443"];
const HTTP_OVERRIDE: &str = "ASSENT_FCM_HTTP";
const MCS_OVERRIDE: &str = "ASSENT_FCM_MCS";

/// The way to Google's servers, or to a stand-in on loopback.
#[derive(Clone, Debug)]
pub struct Fcm {
    pub(super) http: Http,
    pub(super) trust: Trust,
    /// The addresses of the lasting connection, in the order to try them.
    pub(super) mcs: Vec<Url>,
    origin: Option<Url>,
}

impl Fcm {
    /// `ASSENT_FCM_HTTP` and `ASSENT_FCM_MCS` redirect it, to loopback only.
    pub fn new(trust: Trust) -> Result<Self, Error> {
        let mcs = match loopback(MCS_OVERRIDE)? {
            Some(stand_in) => vec![stand_in],
            None => MCS
                .into_iter()
                .map(assent_net::base_url)
                .collect::<Result<_, _>>()?,
        };
        Ok(Self {
            http: Http::new(trust.clone()),
            trust,
            mcs,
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
