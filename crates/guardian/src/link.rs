use percent_encoding::percent_decode_str;

use crate::not_a_link::{Other, not_a_link};
use crate::pasted::{self, CODE_SETTINGS};
use crate::{Error, Secret, Server, Totp};

const LINK_LIMIT: usize = 256 * 1024;
const PAIR_LIMIT: usize = 64;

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
    /// A fuller name for the service, if the link has one, such as `Chat (Sales)` beside `Chat`.
    pub label: Option<String>,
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
    /// Finds the link in pasted text: a mail, HTML, JSON, a log line or a wrapped terminal. Text that
    /// could be read as more than one account is refused.
    pub fn parse(text: &str) -> Result<Self, Error> {
        if text.len() > LINK_LIMIT {
            return Err(refuse("it is longer than the limit of 256 KiB"));
        }
        let found = pasted::links(text).map_err(Error::UnclearLink)?;
        match &found[..] {
            [] => Err(not_a_link(text)),
            [one] => Self::read(&one.path, &one.query),
            several => Err(Error::SeveralLinks(several.len())),
        }
    }

    fn read(path: &str, query: &str) -> Result<Self, Error> {
        let parameters = Parameters::read(query)?;
        let (kind, label) = path.split_once('/').unwrap_or((path, ""));
        let name = Name::read(label, parameters.get("issuer"));
        let totp = parameters.get("secret").map(|secret| {
            Totp::new(secret, parameters.get("algorithm"), parameters.get("digits"), parameters.get("period"))
        });
        if parameters.get("enrollment_tx_id").is_none() && query.contains('=') {
            check_kind(&kind.to_ascii_lowercase(), &name, &parameters)?;
        }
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
        let (prefix, user) = split_label(label, issuer);
        let (prefix, user) = (prefix.trim(), user.trim().to_owned());
        let Some(issuer) = issuer else {
            return Self { issuer: prefix.into(), user, label: None };
        };
        let plain = |name: &str| name.replace('+', " ").to_lowercase();
        let label = if plain(issuer).contains(&plain(prefix)) {
            None
        } else if plain(prefix).contains(&plain(issuer)) {
            Some(prefix.to_owned())
        } else {
            Some(format!("{issuer} ({prefix})"))
        };
        Self { issuer: issuer.into(), user, label }
    }
}

/// The service and the user in `service:user`, either of which may have colons of its own.
fn split_label(label: &str, issuer: Option<&str>) -> (String, String) {
    let decode = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let whole = decode(label);
    if let Some(issuer) = issuer
        && let Some(user) = whole.strip_prefix(issuer).and_then(|rest| rest.strip_prefix(':'))
    {
        return (issuer.into(), user.into());
    }
    // Where some colons are escaped and one is not, that one is the separator.
    if label.matches(':').count() == 1
        && let Some((service, user)) = label.split_once(':')
    {
        return (decode(service), decode(user));
    }
    let (service, user) = whole.split_once(": ").or_else(|| whole.split_once(':')).unwrap_or(("", &whole));
    (service.into(), user.into())
}

/// Refuses each kind of link that would give wrong codes if it were taken for a plain one.
fn check_kind(kind: &str, name: &Name, parameters: &Parameters) -> Result<(), Error> {
    let is_steam = |text: &str| text.eq_ignore_ascii_case("steam");
    if is_steam(kind) || is_steam(&name.issuer) || parameters.get("encoder").is_some_and(is_steam) {
        return Err(Other::Steam.into());
    }
    if parameters.0.iter().any(|(name, _)| name.starts_with("2step_")) {
        return Err(Other::TwoStep.into());
    }
    match kind {
        "totp" => Ok(()),
        "hotp" => Err(refuse("it is for counter-based codes (HOTP), and Assent makes time-based ones")),
        _ => {
            Err(refuse("it is of a kind that Assent does not know, and only otpauth://totp/ gives its codes"))
        }
    }
}

struct Parameters(Vec<(String, Secret)>);

impl Parameters {
    fn read(query: &str) -> Result<Self, Error> {
        let mut found = Self(Vec::new());
        for (name, value) in pairs(query)? {
            let value = if name == "issuer" { value.replace('+', " ") } else { value };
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

/// Each name in lower case, with its value as it was written.
fn pairs(query: &str) -> Result<Vec<(String, String)>, Error> {
    let mut pairs: Vec<(String, String)> = Vec::new();
    for part in query.split('&').filter(|part| !part.is_empty()) {
        match (part.split_once('='), pairs.last_mut()) {
            (Some((name, value)), _) => pairs.push((name.trim().to_ascii_lowercase(), value.to_owned())),
            (None, _) if part.len() > 1 && CODE_SETTINGS.iter().any(|name| name.starts_with(part)) => {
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
        CODE_SETTINGS
            .iter()
            .any(|setting| name != setting && !is_an_address && pair.contains(&format!("{setting}=")))
    };
    if pairs.iter().any(hides_a_setting) {
        return Err(refuse("its parameters have run together"));
    }
    Ok(pairs)
}

fn refuse(why: &str) -> Error {
    Error::BadLink(why.into())
}
