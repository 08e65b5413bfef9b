//! One account's link, from text or a picture.

use std::io::Read;

use assent_guardian::{Error as GuardianError, Link, Name, PUSH_LIMIT, Server, Ticket};
use assent_privacyidea::Invitation;

use super::picture::{self, IMAGE_LIMIT};
use super::qr;
use super::text::{bounded, other_format, text, unreadable};
use crate::error::{Cause, Error, Remedy};

/// Reads a link from text, or from the QR code in a PNG, JPEG or WebP picture. With a domain, the
/// text may be a bare ticket. A link's ticket then goes to that domain too, as it does with Guardian's
/// SDKs, which is what a tenant with a custom domain may need.
pub fn link(source: impl Read, domain: Option<&str>) -> Result<Link, Error> {
    let mut link = read(source, domain)?;
    if let (Link::Enrollment(ticket), Some(domain)) = (&mut link, domain) {
        ticket.server = Server::parse(domain)?;
    }
    Ok(link)
}

fn read(mut source: impl Read, domain: Option<&str>) -> Result<Link, Error> {
    let mut start = Vec::new();
    source
        .by_ref()
        .take(16)
        .read_to_end(&mut start)
        .map_err(unreadable)?;
    let whole = start.as_slice().chain(source);
    if picture::is_image(&start) {
        return picture::link(&qr::in_file(&bounded(whole, IMAGE_LIMIT)?)?);
    }
    let text = text(whole, PUSH_LIMIT)?;
    if text.contains("<svg") && !text.contains("otpauth") {
        return Err(other_format(
            Cause::Svg,
            "an SVG drawing. Take a screenshot of it, or save it as PNG",
        ));
    }
    let word = text.trim();
    let is_bare =
        !word.is_empty() && !word.contains(|c: char| c.is_whitespace() || ":%".contains(c));
    if let Some(domain) = domain.filter(|_| is_bare) {
        return Ok(Link::Enrollment(Ticket::new(&text, domain)?));
    }
    match Link::parse(&text) {
        Err(error @ GuardianError::NotALink { found, .. }) if is_bare && found != "key" => {
            Err(Error::from(error)
                .and("If it is a bare ticket, give its domain too.")
                .with_remedy(Remedy::GiveDomain))
        }
        other => Ok(other?),
    }
}

/// Whose account a link is for, and the host that enrolling would call. It fails if the link can't be
/// used, and calls nothing.
pub fn preview(link: &Link) -> Result<(Name, Option<String>), Error> {
    Ok(match link {
        Link::Enrollment(ticket) => (ticket.name.clone(), Some(ticket.server.host())),
        Link::Polled(name, link) => (
            name.clone(),
            Some(assent_net::authority(&Invitation::read(link)?.url)),
        ),
        Link::Direct(name, link) => (
            name.clone(),
            Some(assent_net::authority(
                &assent_direct::Invitation::read(link)?.relay,
            )),
        ),
        Link::Codes(name, _) | Link::Generator(name, _) => (name.clone(), None),
        _ => Default::default(),
    })
}
