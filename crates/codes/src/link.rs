use std::fmt;

use percent_encoding::percent_decode_str;
use zeroize::Zeroizing;

use crate::error::{Error, refuse};
use crate::generator::{Generator, Written};
use crate::label::Label;
use crate::not_a_link::{Other, not_a_link};
use crate::pasted::{self, CODE_SETTINGS};
use crate::totp::Totp;

const LINK_LIMIT: usize = 256 * 1024;
/// Says that a service named Steam has plain codes all the same.
pub(crate) const PLAIN_ENCODER: &str = "digits";
const SECRET_LIMIT: usize = 4096;
/// The parameter that Ente adds to each link.
pub(crate) const ENTES_OWN: &str = "codedisplay";
const PAIR_LIMIT: usize = 64;
/// Those that an error may name, besides a code's settings.
const OTHER_PARAMETERS: [&str; 6] = [
    "secret",
    "issuer",
    "counter",
    "enrollment_tx_id",
    "base_url",
    "url",
];

/// An `otpauth://` link, of any kind. It holds secrets.
#[derive(Clone, PartialEq)]
pub struct OtpLink {
    kind: String,
    label: Label,
    parameters: Parameters,
}

impl OtpLink {
    /// Finds the link in pasted text. Text that could be read as more than one link is refused.
    pub fn find(text: &str) -> Result<Self, Error> {
        if text.len() > LINK_LIMIT {
            return Err(refuse("it is longer than the limit of 256 KiB"));
        }
        if let Some(link) = Self::steam(text) {
            return link;
        }
        let found = pasted::links(text).map_err(Error::Unclear)?;
        match &found[..] {
            [] => Err(not_a_link(text)),
            [one] => Self::read(&one.path, &one.query),
            several => Err(Error::Several(several.len())),
        }
    }

    /// Reads a text that is one link and nothing else, as a program writes it.
    #[cfg(feature = "exports")]
    pub(crate) fn exact(text: &str) -> Result<Self, Error> {
        if text.len() > LINK_LIMIT {
            return Err(refuse("it is longer than the limit of 256 KiB"));
        }
        let Some(rest) = after_scheme(text, "otpauth://") else {
            return Self::steam(text).unwrap_or_else(|| Err(not_a_link(text)));
        };
        let (path, query) = rest.split_once('?').unwrap_or((rest, ""));
        pasted::check_no_entity(query).map_err(Error::Unclear)?;
        Self::read(path, query)
    }

    /// `steam://SECRET`, as Bitwarden and Proton write it.
    fn steam(text: &str) -> Option<Result<Self, Error>> {
        let secret = after_scheme(text, "steam://")?;
        let is_one_word = secret
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || c == '=');
        is_one_word.then(|| Self::read("steam/Steam:", &Zeroizing::new(format!("secret={secret}"))))
    }

    /// Whether it is for the push of privacyIDEA or eduMFA.
    pub fn is_pipush(&self) -> bool {
        self.kind == "pipush"
    }

    /// Whether it is for pairing with an asker.
    pub fn is_direct(&self) -> bool {
        self.kind == "direct"
    }

    /// Whose account it is for.
    pub fn label(&self) -> &Label {
        &self.label
    }

    /// The decoded value of the parameter that has this name in lower case.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.parameters.get(name)
    }

    /// Its time-based codes, if it has a secret.
    pub fn totp(&self) -> Option<Result<Totp, Error>> {
        let secret = self.get("secret")?;
        Some(Totp::new(
            secret,
            self.get("algorithm"),
            self.get("digits"),
            self.get("period"),
        ))
    }

    /// Its codes, of whichever kind it is for.
    pub fn generator(&self) -> Result<Generator, Error> {
        Generator::new(self.written()?)
    }

    /// Refuses each link whose settings would give wrong codes if they were taken as they stand.
    pub(crate) fn written(&self) -> Result<Written<'_>, Error> {
        if self
            .parameters
            .0
            .iter()
            .any(|(name, _)| name.starts_with("2step_"))
        {
            return Err(Other::TwoStep.into());
        }
        let secret = self.get("secret");
        let mut written = Written {
            secret: secret
                .ok_or_else(|| refuse("it has neither an enrollment_tx_id nor a secret"))?,
            kind: Some(self.kind_of_code()?),
            algorithm: self.get("algorithm"),
            digits: self.get("digits"),
            period: self.get("period"),
            counter: self.get("counter"),
        };
        if self.get(ENTES_OWN).is_some() {
            // Ente writes `null` for a default, leaves out a counter that has never moved, and makes
            // Steam's five letters whatever `digits` says.
            for setting in [
                &mut written.algorithm,
                &mut written.digits,
                &mut written.period,
                &mut written.counter,
            ] {
                setting.take_if(|value| *value == "null");
            }
            written.counter = written.counter.or(Some("0"));
            written.digits = written.digits.filter(|_| written.kind != Some("steam"));
        }
        Ok(written)
    }

    /// Steam's links are often of the kind `totp`, and tell by their encoder or their issuer.
    fn kind_of_code(&self) -> Result<&str, Error> {
        if self.kind != "totp" {
            return Ok(&self.kind);
        }
        let is_steam = |text: &str| text.eq_ignore_ascii_case("steam");
        match (self.get("encoder"), self.get("digits")) {
            (Some(encoder), _) if is_steam(encoder) => Ok("steam"),
            (Some(PLAIN_ENCODER), _) => Ok("totp"),
            (Some(_), _) => Err(refuse("its encoder is not one that Assent knows")),
            (None, _) if !is_steam(&self.label.issuer) => Ok("totp"),
            (None, None | Some("5")) => Ok("steam"),
            (None, Some(_)) if self.get(ENTES_OWN).is_some() => Ok("steam"),
            (None, Some(_)) => Err(refuse(
                "it names Steam, whose codes are letters, but asks for digits. If it is Steam's, start it with otpauth://steam/",
            )),
        }
    }

    fn read(path: &str, query: &str) -> Result<Self, Error> {
        let parameters = Parameters::read(query)?;
        check_secret(parameters.get("secret").unwrap_or_default())?;
        let (kind, label) = path.split_once('/').unwrap_or((path, ""));
        Ok(Self {
            kind: kind.to_ascii_lowercase(),
            label: Label::read(label, parameters.get("issuer")),
            parameters,
        })
    }
}

impl fmt::Debug for OtpLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OtpLink").field(&self.kind).finish()
    }
}

#[derive(Clone, PartialEq)]
struct Parameters(Vec<(String, Zeroizing<String>)>);

impl Parameters {
    fn read(query: &str) -> Result<Self, Error> {
        let mut found = Self(Vec::new());
        for (name, value) in pairs(query)? {
            let value = if name == "issuer" {
                value.replace('+', " ")
            } else {
                value
            };
            let value = percent_decode_str(&value).decode_utf8_lossy();
            match found.get(&name) {
                _ if value.trim().is_empty() => {}
                Some(earlier) if earlier != value.trim() => {
                    // Any other name is the input's own text, which may come from a password manager.
                    let mut known = CODE_SETTINGS.into_iter().chain(OTHER_PARAMETERS);
                    let name = known.find(|known| *known == name).unwrap_or("a parameter");
                    return Err(Error::BadLink(format!(
                        "it gives {name} twice, with different values"
                    )));
                }
                _ => found.0.push((name, value.trim().to_owned().into())),
            }
        }
        Ok(found)
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.0
            .iter()
            .find(|(key, _)| key == name)
            .map(|(_, value)| value.as_str())
    }
}

/// Refuses a secret that no service gave as it stands. One that is stored already is not asked.
pub fn check_secret(secret: &str) -> Result<(), Error> {
    if secret.len() > SECRET_LIMIT {
        return Err(refuse(
            "its secret is longer than the limit of 4,096 letters",
        ));
    }
    if pasted::is_masked(secret) {
        return Err(refuse(
            "a part of its secret seems to be hidden behind a mask",
        ));
    }
    Ok(())
}

/// Each name in lower case, with its value as it was written.
fn pairs(query: &str) -> Result<Vec<(String, String)>, Error> {
    let mut pairs: Vec<(String, String)> = Vec::new();
    for part in query.split('&').filter(|part| !part.is_empty()) {
        match (part.split_once('='), pairs.last_mut()) {
            (Some((name, value)), _) => {
                pairs.push((name.trim().to_ascii_lowercase(), value.to_owned()))
            }
            (None, _)
                if part.len() > 1 && CODE_SETTINGS.iter().any(|name| name.starts_with(part)) =>
            {
                return Err(refuse("it is cut short"));
            }
            // Stratum's way to say it.
            (None, _) if part == "steam" => pairs.push(("encoder".into(), part.into())),
            (None, Some((name, value))) if name == "issuer" => value.extend(["&", part]),
            (None, _) => {}
        }
    }
    if pairs.len() > PAIR_LIMIT {
        return Err(refuse("it has more parameters than any link has"));
    }
    // An `&` that was escaped in some unknown way would leave `digits=8` inside another pair.
    let hides_a_setting = |(name, value): &(String, String)| {
        let pair = format!("{name}={value}").to_ascii_lowercase();
        let is_an_address = value.contains("://");
        CODE_SETTINGS.iter().any(|setting| {
            name != setting && !is_an_address && pair.contains(&format!("{setting}="))
        })
    };
    if pairs.iter().any(hides_a_setting) {
        return Err(refuse("its parameters have run together"));
    }
    Ok(pairs)
}

/// What follows the scheme, if the text starts with it in either case.
pub(crate) fn after_scheme<'a>(text: &'a str, scheme: &str) -> Option<&'a str> {
    let (start, rest) = text.trim().split_at_checked(scheme.len())?;
    start.eq_ignore_ascii_case(scheme).then_some(rest)
}
