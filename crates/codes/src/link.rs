use std::fmt;

use percent_encoding::percent_decode_str;
use zeroize::Zeroizing;

use crate::error::Error;
use crate::label::Label;
use crate::not_a_link::{Other, not_a_link};
use crate::pasted::{self, CODE_SETTINGS};
use crate::totp::Totp;

const LINK_LIMIT: usize = 256 * 1024;
const PAIR_LIMIT: usize = 64;

/// An `otpauth://` link, of any kind. It holds secrets.
#[derive(Clone)]
pub struct OtpLink {
    kind: String,
    label: Label,
    parameters: Parameters,
    has_a_query: bool,
}

impl OtpLink {
    /// Finds the link in pasted text. Text that could be read as more than one link is refused.
    pub fn find(text: &str) -> Result<Self, Error> {
        if text.len() > LINK_LIMIT {
            return Err(refuse("it is longer than the limit of 256 KiB"));
        }
        let found = pasted::links(text).map_err(Error::Unclear)?;
        match &found[..] {
            [] => Err(not_a_link(text)),
            [one] => Self::read(&one.path, &one.query),
            several => Err(Error::Several(several.len())),
        }
    }

    /// Whether it is for the push of privacyIDEA or eduMFA.
    pub fn is_pipush(&self) -> bool {
        self.kind == "pipush"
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

    /// Refuses each kind of link that would give wrong codes if it were taken for a plain one.
    pub fn check_is_plain(&self) -> Result<(), Error> {
        if !self.has_a_query {
            return Ok(());
        }
        let is_steam = |text: &str| text.eq_ignore_ascii_case("steam");
        if is_steam(&self.kind)
            || is_steam(&self.label.issuer)
            || self.get("encoder").is_some_and(is_steam)
        {
            return Err(Other::Steam.into());
        }
        if self
            .parameters
            .0
            .iter()
            .any(|(name, _)| name.starts_with("2step_"))
        {
            return Err(Other::TwoStep.into());
        }
        match self.kind.as_str() {
            "totp" => Ok(()),
            "hotp" => Err(refuse(
                "it is for counter-based codes (HOTP), and Assent makes time-based ones",
            )),
            _ => Err(refuse(
                "it is of a kind that Assent does not know, and only otpauth://totp/ gives its codes",
            )),
        }
    }

    fn read(path: &str, query: &str) -> Result<Self, Error> {
        let parameters = Parameters::read(query)?;
        let (kind, label) = path.split_once('/').unwrap_or((path, ""));
        Ok(Self {
            kind: kind.to_ascii_lowercase(),
            label: Label::read(label, parameters.get("issuer")),
            parameters,
            has_a_query: query.contains('='),
        })
    }
}

impl fmt::Debug for OtpLink {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("OtpLink").field(&self.kind).finish()
    }
}

#[derive(Clone)]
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

fn refuse(why: &str) -> Error {
    Error::BadLink(why.into())
}
