use assent_codes::OtpLink;
use assent_net::Secret;
use url::Url;

use crate::error::Error;

/// What an `otpauth://pipush` link holds. It works once.
#[derive(Clone, Debug)]
pub struct Invitation {
    /// Where to enroll, and the only address that the token then talks to.
    pub url: Url,
    /// The server's name for the token.
    pub serial: String,
    /// The lock that must be opened for each approval, if the server's policy demands one.
    pub lock: Option<LockDemand>,
    /// Whether it says `sslverify=0`. That is never obeyed.
    pub asks_to_skip_tls: bool,
    pub(crate) credential: Secret,
}

/// A lock that a link demands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LockDemand {
    /// Any that takes a person.
    Any,
    /// One that is typed.
    Pin,
}

impl Invitation {
    /// The label is free text, so everything comes from the query.
    pub fn read(link: &OtpLink) -> Result<Self, Error> {
        let required = |name: &str| {
            link.get(name)
                .ok_or_else(|| Error::BadLink(format!("it has no {name}, so it may be cut short")))
        };
        let url = assent_net::base_url(required("url")?)?;
        let credential = required("enrollment_credential")?.into();
        if required("v")? != "1" {
            return Err(Error::BadLink(
                "it is of a version that Assent does not know".into(),
            ));
        }
        let serial = required("serial")?;
        // Signed texts are joined with this mark, and not escaped.
        if serial.contains('|') {
            return Err(Error::BadLink(
                "its serial has a character that no serial has".into(),
            ));
        }
        let asks_to_skip_tls = link.get("sslverify") == Some("0");
        Ok(Self {
            url,
            serial: serial.into(),
            lock: lock_demand(link)?,
            asks_to_skip_tls,
            credential,
        })
    }
}

fn lock_demand(link: &OtpLink) -> Result<Option<LockDemand>, Error> {
    let wants_a_pin = link
        .get("pin")
        .is_some_and(|value| !value.eq_ignore_ascii_case("false"));
    match link.get("app_force_unlock") {
        None => Ok(wants_a_pin.then_some(LockDemand::Any)),
        Some("any") => Ok(Some(LockDemand::Any)),
        Some("pin") => Ok(Some(LockDemand::Pin)),
        Some("biometric") => Err(Error::BiometricsOnly),
        Some(_) => Err(Error::BadLink(
            "it demands a kind of lock that Assent does not know".into(),
        )),
    }
}
