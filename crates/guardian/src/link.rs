use percent_encoding::percent_decode_str;

use crate::{Error, Secret, Server, Totp, pasted};

const LINK_LIMIT: usize = 256 * 1024;

/// What an `otpauth://` link holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Link {
    /// An invitation to enroll this device for pushes.
    Enrollment(Ticket),
    /// A secret for one-time codes, with no server behind it.
    Codes(Name, Totp),
}

/// Whose account a link says it is for. Either part may be empty.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Name {
    /// The service.
    pub issuer: String,
    /// The person's name or address there.
    pub user: String,
}

/// An invitation to enroll. It lasts five minutes and works once.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Ticket {
    pub(crate) id: Secret,
    pub(crate) totp: Option<Totp>,
    /// Where to enroll.
    pub server: Server,
    /// Whose account it is.
    pub name: Name,
    /// Whether the server offers pushes as an event stream, as Assent's sandbox does.
    pub offers_stream: bool,
}

impl Link {
    /// Finds the link in pasted text: a mail, HTML, JSON, a log line or a wrapped terminal.
    pub fn parse(text: &str) -> Result<Self, Error> {
        if text.len() > LINK_LIMIT {
            return Err(refuse("it is longer than the limit of 256 KiB"));
        }
        let (path, query) = pasted::find_link(text).ok_or_else(|| not_a_link(text))?;
        let parameters = Parameters::read(&query)?;
        let (kind, label) = path.split_once('/').unwrap_or((&path, ""));
        let name = Name::read(label, parameters.get("issuer"));
        let totp = parameters.get("secret").map(|secret| {
            Totp::new(secret, parameters.get("algorithm"), parameters.get("digits"), parameters.get("period"))
        });
        match (parameters.get("enrollment_tx_id"), parameters.get("base_url"), totp) {
            (Some(id), Some(base_url), totp) => Ok(Self::Enrollment(Ticket {
                name,
                totp: totp.and_then(Result::ok),
                offers_stream: parameters.get("push") == Some("stream"),
                ..Ticket::new(id, base_url)?
            })),
            (Some(_), None, _) => Err(refuse("it has no base_url, so it may be cut short")),
            (None, Some(_), _) => Err(refuse("it has no enrollment_tx_id")),
            (None, None, None) => Err(refuse("it has neither an enrollment_tx_id nor a secret")),
            (None, None, Some(_)) if !kind.eq_ignore_ascii_case("totp") => {
                Err(refuse("it is for counter-based codes (HOTP), and Assent makes time-based ones"))
            }
            (None, None, Some(totp)) => Ok(Self::Codes(name, totp?)),
        }
    }
}

impl Ticket {
    /// Reads an enrollment link, as [`Link::parse`] does.
    pub fn parse(text: &str) -> Result<Self, Error> {
        match Link::parse(text)? {
            Link::Enrollment(ticket) => Ok(ticket),
            Link::Codes(..) => Err(refuse("it is for one-time codes only, and has no enrollment_tx_id")),
        }
    }

    /// A bare ticket, and the domain or base URL that issued it.
    pub fn new(ticket: &str, domain: &str) -> Result<Self, Error> {
        let id = ticket.trim().trim_matches(['"', '\'']);
        if id.is_empty() || !id.chars().all(|c| c.is_ascii_graphic() && !matches!(c, '"' | '\\')) {
            return Err(refuse("its ticket is empty, or has a character that no ticket has"));
        }
        let server = Server::parse(domain)?;
        Ok(Self { id: id.into(), totp: None, server, name: Name::default(), offers_stream: false })
    }
}

impl Name {
    /// A `+` in the label is part of a mail address. Only in the query does it stand for a space.
    fn read(label: &str, issuer: Option<&str>) -> Self {
        let label = percent_decode_str(label).decode_utf8_lossy();
        let (prefix, user) = label.split_once(':').unwrap_or(("", &label));
        Self { issuer: issuer.unwrap_or(prefix).trim().into(), user: user.trim().into() }
    }
}

struct Parameters(Vec<(String, Secret)>);

impl Parameters {
    fn read(query: &str) -> Result<Self, Error> {
        let mut found = Self(Vec::new());
        for (name, value) in query.split('&').filter_map(|pair| pair.split_once('=')).take(64) {
            let name = name.to_ascii_lowercase();
            let value = if name == "issuer" { value.replace('+', " ") } else { value.to_owned() };
            let value = percent_decode_str(&value).decode_utf8_lossy();
            match found.get(&name) {
                _ if value.trim().is_empty() => {}
                Some(earlier) if earlier != value.trim() => {
                    return Err(Error::BadLink(format!("it gives {name} twice, with different values")));
                }
                _ => found.0.push((name, value.trim().into())),
            }
        }
        Ok(found)
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|(key, _)| key == name).map(|(_, value)| value.expose())
    }
}

/// Says what the text is without quoting it: a Wi-Fi code holds a password, and an address a token.
fn not_a_link(text: &str) -> Error {
    let text = text.trim();
    let scheme = text.split_once(':').map(|(scheme, _)| scheme.to_ascii_lowercase());
    let (found, what) = match scheme.as_deref() {
        _ if text.is_empty() => ("empty", "empty"),
        Some("http" | "https") => ("web", "a web address"),
        Some("wifi") => ("wifi", "the code of a Wi-Fi network"),
        Some("otpauth-migration") => ("export", "an export from Google Authenticator"),
        Some("fido") => ("passkey", "a passkey sign-in, which a phone's camera app handles"),
        Some("begin" | "mecard" | "mailto" | "tel" | "sms" | "smsto") => {
            ("contact", "contact or calendar details")
        }
        _ => ("text", "plain text with no otpauth:// link in it"),
    };
    let host = url::Url::parse(text)
        .ok()
        .filter(|_| found == "web")
        .and_then(|url| Some(format!(" at {}", url.host_str()?)));
    Error::NotALink { found, what: format!("{what}{}", host.unwrap_or_default()) }
}

fn refuse(why: &str) -> Error {
    Error::BadLink(why.into())
}
