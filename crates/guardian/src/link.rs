use assent_codes::{Generator, Label, OtpLink};
use assent_net::Secret;

use crate::error::Error;
use crate::server::Server;
use crate::totp::Totp;

/// What an `otpauth://` link holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Link {
    /// An invitation to enroll this device for pushes.
    Enrollment(Ticket),
    /// A secret for one-time codes, with no server behind it.
    Codes(Name, Totp),
    /// An invitation from privacyIDEA or eduMFA. This crate only finds it, and `assent-device` enrolls.
    #[doc(hidden)]
    Polled(Name, OtpLink),
    /// A secret for one-time codes of any kind. Parsing gives it for HOTP and Steam.
    #[doc(hidden)]
    Generator(Name, Generator),
    /// An invitation from `assent pair`. This crate only finds it, and `assent-device` enrolls.
    #[doc(hidden)]
    Direct(Name, OtpLink),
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
        let link = OtpLink::find(text)?;
        let Label {
            issuer,
            user,
            full_name,
        } = link.label().clone();
        let name = Name {
            issuer,
            user,
            label: full_name,
        };
        if link.is_pipush() {
            return Ok(Self::Polled(name, link));
        }
        if link.is_direct() {
            return Ok(Self::Direct(name, link));
        }
        match (link.get("enrollment_tx_id"), link.get("base_url")) {
            (Some(id), Some(base_url)) => Ok(Self::Enrollment(Ticket {
                name,
                totp: link.totp().and_then(Result::ok).map(Totp),
                offers_stream: link.get("push") == Some("stream"),
                ..Ticket::new(id, base_url)?
            })),
            (Some(_), None) => Err(refuse("it has no base_url, so it may be cut short")),
            (None, Some(_)) => Err(refuse("it has no enrollment_tx_id")),
            (None, None) => Ok(match link.generator()? {
                Generator::Totp(totp) => Self::Codes(name, Totp(totp)),
                other => Self::Generator(name, other),
            }),
        }
    }
}

impl Ticket {
    /// Reads an enrollment link, as [`Link::parse`] does.
    pub fn parse(text: &str) -> Result<Self, Error> {
        match Link::parse(text)? {
            Link::Enrollment(ticket) => Ok(ticket),
            Link::Codes(..) | Link::Generator(..) => Err(refuse(
                "it is for one-time codes only, and has no enrollment_tx_id",
            )),
            Link::Direct(..) => Err(refuse("it is for pairing, and not for Guardian")),
            Link::Polled(..) => Err(refuse(
                "it is for privacyIDEA or eduMFA, and not for Guardian",
            )),
        }
    }

    /// A bare ticket, and the domain or base URL that issued it.
    pub fn new(ticket: &str, domain: &str) -> Result<Self, Error> {
        let id = ticket.trim().trim_matches(['"', '\'']);
        if id.is_empty()
            || !id
                .chars()
                .all(|c| c.is_ascii_graphic() && !matches!(c, '"' | '\\'))
        {
            return Err(refuse(
                "its ticket is empty, or has a character that no ticket has",
            ));
        }
        let server = Server::parse(domain)?;
        Ok(Self {
            id: id.into(),
            totp: None,
            server,
            name: Name::default(),
            offers_stream: false,
        })
    }
}

fn refuse(why: &str) -> Error {
    Error::BadLink(why.into())
}
