//! The link that starts a pairing, and the code that shows that the right two have met.

use assent_codes::OtpLink;
use assent_net::Secret;
use data_encoding::BASE32_NOPAD;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};
use ring::digest::{SHA256, digest};
use url::Url;

use crate::error::Error;
use crate::jose::{Jwk, decode, encode};
use crate::lane::SharedSecret;

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'_').remove(b'.');

/// What a pairing link holds.
#[derive(Clone, Debug)]
pub struct Invitation {
    /// Where the two meet.
    pub relay: Url,
    /// The relay's access token, if the asker chose to share it.
    pub token: Option<Secret>,
    /// The thumbprint of the asker's key.
    pub asker: String,
    /// The key that the hello is encrypted for. Its private half is spent on the first.
    pub recipient: Jwk,
    /// Gives the lanes that the hello, and the word that the link is spent, go by.
    pub secret: SharedSecret,
}

impl Invitation {
    /// Reads an `otpauth://direct/` link. It calls nobody.
    pub fn read(link: &OtpLink) -> Result<Self, Error> {
        let part = |name| link.get(name).ok_or(Error::BadLink("it is cut short"));
        if part("v")? != "1" {
            return Err(Error::BadLink("it needs a newer version of Assent"));
        }
        let recipient = decode(part("epk")?).and_then(|point| Jwk::from_point(&point));
        let asker = Some(part("asker")?).filter(|it| decode(it).is_some_and(|it| it.len() == 32));
        let garbled = Error::BadLink("one of its keys is cut or garbled");
        let (recipient, asker) = recipient.zip(asker).ok_or(garbled)?;
        Ok(Self {
            relay: assent_net::base_url(part("relay")?)?,
            token: link.get("token").map(Secret::from),
            asker: asker.into(),
            recipient,
            secret: Secret::from(part("pairing")?).try_into()?,
        })
    }

    /// The link, which says that this asker invites this person. Its version comes last, so a cut shows.
    pub fn link(&self, asker_name: &str, person: &str) -> Secret {
        let escaped = |text: &str| utf8_percent_encode(text, ESCAPED).to_string();
        let token = self
            .token
            .as_ref()
            .map(|it| format!("&token={}", escaped(it.expose())));
        let link = format!(
            "otpauth://direct/{}:{}?relay={}{}&asker={}&epk={}&pairing={}&v=1",
            escaped(asker_name),
            escaped(person),
            escaped(self.relay.as_str()),
            token.unwrap_or_default(),
            self.asker,
            encode(self.recipient.point().unwrap_or_default()),
            self.secret.expose(),
        );
        link.into()
    }
}

/// What both screens show. It has 80 bits, so that nobody in between can search for keys that give the same.
pub fn check_code(asker: &Jwk, device: &Jwk, secret: &SharedSecret) -> String {
    let (asker, device) = (asker.thumbprint(), device.thumbprint());
    let text =
        zeroize::Zeroizing::new(format!("assent check {asker} {device} {}", secret.expose()));
    let code = BASE32_NOPAD.encode(&digest(&SHA256, text.as_bytes()).as_ref()[..10]);
    [&code[..4], &code[4..8], &code[8..12], &code[12..]].join("-")
}
