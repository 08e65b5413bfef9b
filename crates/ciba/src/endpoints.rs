//! Where a server takes each call.

use serde_json::Value;
use url::Url;

use crate::error::Error;

pub(crate) const DISCOVERY: &str = ".well-known/openid-configuration";

#[derive(Clone, Debug)]
pub(crate) struct Endpoints {
    /// Spelled as the server spells it, since tokens must match it exactly.
    pub(crate) issuer: String,
    pub(crate) authorize: Url,
    pub(crate) token: Url,
    pub(crate) keys: Url,
}

impl Endpoints {
    /// Reads the discovery document of the server at `base`, which ends in a slash.
    pub(crate) fn discovered(base: &Url, document: &Value, uses_mtls: bool) -> Result<Self, Error> {
        let issuer = document["issuer"].as_str().unwrap_or_default();
        if issuer.trim_end_matches('/') != base.as_str().trim_end_matches('/') {
            return Err(Error::BadReply(format!(
                "its discovery document is for the issuer \"{issuer}\""
            )));
        }
        let endpoint = |name: &str| {
            let alias = document["mtls_endpoint_aliases"][name]
                .as_str()
                .filter(|_| uses_mtls);
            let text = alias.or(document[name].as_str());
            at(
                base,
                text.ok_or_else(|| {
                    Error::BadReply(format!("its discovery document has no {name}"))
                })?,
            )
        };
        Ok(Self {
            issuer: issuer.into(),
            authorize: endpoint("backchannel_authentication_endpoint")?,
            token: endpoint("token_endpoint")?,
            keys: endpoint("jwks_uri")?,
        })
    }

    /// Where every Auth0 tenant has them.
    pub(crate) fn auth0(base: &Url) -> Result<Self, Error> {
        Ok(Self {
            issuer: base.as_str().into(),
            authorize: at(base, "bc-authorize")?,
            token: at(base, "oauth/token")?,
            keys: at(base, ".well-known/jwks.json")?,
        })
    }
}

pub(crate) fn at(base: &Url, path: &str) -> Result<Url, Error> {
    base.join(path)
        .map_err(|error| Error::BadReply(format!("an endpoint is not a URL ({error})")))
}
