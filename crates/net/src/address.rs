use url::{Host, Url};

use crate::error::Error;

/// Reads a base URL as a person writes it. With no scheme it is HTTPS.
pub fn base_url(text: &str) -> Result<Url, Error> {
    let text = text.trim();
    let refuse = |why: &str| Error::BadAddress {
        address: text.into(),
        why: why.into(),
    };
    let whole = if text.contains("://") {
        text.to_owned()
    } else {
        format!("https://{text}")
    };
    let mut url = Url::parse(&whole).map_err(|error| refuse(&error.to_string()))?;
    if !url.username().is_empty() || url.password().is_some() {
        // `https://bank.example@evil.example` reads as one host and reaches another.
        return Err(Error::BadAddress {
            address: authority(&url),
            why: "it holds a user name".into(),
        });
    }
    if !matches!(url.scheme(), "http" | "https") {
        return Err(refuse("it is not an HTTPS address"));
    }
    url.set_query(None);
    url.set_fragment(None);
    require_secure(&url)?;
    Ok(url)
}

/// Whether the URL names this machine.
pub fn is_loopback(url: &Url) -> bool {
    match url.host() {
        Some(Host::Domain(name)) => name == "localhost",
        Some(Host::Ipv4(address)) => address.is_loopback(),
        Some(Host::Ipv6(address)) => address.is_loopback(),
        None => false,
    }
}

/// The host, and the port unless it is the scheme's own.
pub fn authority(url: &Url) -> String {
    url[url::Position::BeforeHost..url::Position::AfterPort].to_owned()
}

pub(crate) fn require_secure(url: &Url) -> Result<(), Error> {
    if url.scheme() == "https" || (url.scheme() == "http" && is_loopback(url)) {
        Ok(())
    } else {
        Err(Error::Insecure {
            host: authority(url),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn plain_http_is_for_loopback_alone() {
        for allowed in [
            "http://127.0.0.1:1",
            "http://127.8.8.8",
            "http://[::1]:1",
            "http://LOCALHOST",
        ] {
            assert!(base_url(allowed).is_ok(), "{allowed}");
        }
        for refused in [
            "http://example.test",
            "http://localhost.example.test",
            "http://127.0.0.1.example.test",
        ] {
            assert!(
                matches!(base_url(refused), Err(Error::Insecure { .. })),
                "{refused}"
            );
        }
    }

    #[test]
    fn an_address_that_hides_its_host_is_refused() {
        for refused in [
            "https://bank.test@evil.test",
            "ftp://bank.test",
            "",
            "two words",
        ] {
            assert!(
                matches!(base_url(refused), Err(Error::BadAddress { .. })),
                "{refused}"
            );
        }
    }
}
