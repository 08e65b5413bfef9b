//! Reads what people hand to Assent: files in any common encoding, and pictures of QR codes.

mod encoding;
mod qr;
mod regions;
mod stream;

use std::io::Read;

use assent_guardian::{Link, Name, Push, Ticket, Trust};
use assent_privacyidea::Invitation;

use self::encoding::Encoding;
use crate::error::{Error, ErrorKind, Remedy};

pub use assent_guardian::PUSH_LIMIT;

#[doc(hidden)]
pub use self::stream::pushes;

/// The most bytes that a picture may have. It may have at most 64 megapixels, too.
pub const IMAGE_LIMIT: usize = 64 << 20;
/// The most bytes that a config, rules or certificate file may have.
pub const TEXT_LIMIT: usize = 1 << 20;

/// Reads a push. Past the limit of 256 KiB it stops reading.
pub fn push(source: impl Read) -> Result<Push, Error> {
    Ok(Push::parse(&text(source, PUSH_LIMIT)?)?)
}

/// Reads a link from text, or from the QR code in a PNG, JPEG or WebP picture. With a domain, the
/// text may be a bare ticket.
pub fn link(mut source: impl Read, domain: Option<&str>) -> Result<Link, Error> {
    let mut start = Vec::new();
    source
        .by_ref()
        .take(16)
        .read_to_end(&mut start)
        .map_err(unreadable)?;
    let whole = start.as_slice().chain(source);
    if qr::is_image(&start) {
        return qr::link(qr::decode(&bounded(whole, IMAGE_LIMIT)?)?);
    }
    let text = text(whole, PUSH_LIMIT)?;
    if text.contains("<svg") && !text.contains("otpauth") {
        return Err(other_format(
            "svg",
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
        Err(error) if is_bare => Err(Error::from(error)
            .and("If it is a bare ticket, give its domain too.")
            .with_remedy(Remedy::GiveDomain)),
        other => Ok(other?),
    }
}

/// Reads a link from the QR code in RGBA pixels, as a clipboard gives them.
#[doc(hidden)]
pub fn link_in_pixels(width: u32, height: u32, rgba: Vec<u8>) -> Result<Link, Error> {
    qr::check_size(width, height)?;
    let picture = image::RgbaImage::from_raw(width, height, rgba);
    qr::link(
        picture
            .ok_or_else(|| {
                Error::new(
                    ErrorKind::BadFile,
                    "The picture is cut short. Copy it again.",
                )
            })?
            .into(),
    )
}

/// Whose account a link is for, and the host that enrolling would call. It fails if the link can't be
/// used, and calls nothing.
#[doc(hidden)]
pub fn preview(link: &Link) -> Result<(Name, Option<String>), Error> {
    Ok(match link {
        Link::Enrollment(ticket) => (ticket.name.clone(), Some(ticket.server.host())),
        Link::Polled(name, link) => (
            name.clone(),
            Some(assent_net::authority(&Invitation::read(link)?.url)),
        ),
        Link::Codes(name, _) => (name.clone(), None),
        _ => Default::default(),
    })
}

/// Reads certificate authorities from PEM, or one from DER, and gives them in PEM.
pub fn ca(source: impl Read) -> Result<String, Error> {
    read_ca(&bounded(source, TEXT_LIMIT)?).map_err(|error| error.having_found("no_certificate"))
}

fn read_ca(bytes: &[u8]) -> Result<String, Error> {
    let pem = match bytes {
        der @ [0x30, 0x82, _, _, 0x30, ..] => {
            format!(
                "-----BEGIN CERTIFICATE-----\n{}\n-----END CERTIFICATE-----\n",
                data_encoding::BASE64.encode(der)
            )
        }
        other => text(other, TEXT_LIMIT)?,
    };
    Trust::default().with_ca(&pem)?;
    Ok(pem)
}

/// Reads UTF-8, UTF-16 or UTF-32 text of at most `limit` bytes, and gives it with `\n` line ends.
pub fn text(source: impl Read, limit: usize) -> Result<String, Error> {
    let text = decode(&bounded(source, limit)?)?;
    // DOS ends a file with ^Z, and some editors pad one with NULs.
    Ok(text
        .trim_start_matches('\u{feff}')
        .trim_end_matches(['\u{1a}', '\0'])
        .replace("\r\n", "\n")
        .replace('\r', "\n"))
}

fn bounded(source: impl Read, limit: usize) -> Result<Vec<u8>, Error> {
    let mut bytes = Vec::new();
    source
        .take(limit as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(unreadable)?;
    if bytes.len() > limit {
        let limit = if limit >= 1 << 20 {
            format!("{} MiB", limit >> 20)
        } else {
            format!("{} KiB", limit >> 10)
        };
        let message = format!(
            "The input is too large: the limit is {limit}. Check that this is the right file."
        );
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Ok(bytes)
}

fn decode(bytes: &[u8]) -> Result<String, Error> {
    match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => {
            return Err(other_format(
                "pdf",
                "a PDF. Copy the text that you need from it, or take a screenshot of its QR code",
            ));
        }
        [b'B', b'M', _, _, _, _, 0, 0, 0, 0, ..] => {
            return Err(other_format(
                "bmp",
                "a BMP picture. Save it as PNG, JPEG or WebP",
            ));
        }
        // A sequence that starts with version 3, of a given length or of none.
        [0x30, 0x82, _, _, 2, 1, 3, ..] | [0x30, 0x80, 2, 1, 3, ..] => {
            let what = "a PKCS #12 bundle (.p12 or .pfx). Make PEM of it: openssl pkcs12 -in FILE -nodes -out FILE.pem";
            return Err(other_format("p12", what));
        }
        [0x30, 0x82, _, _, 0x30 | 2, ..] => {
            return Err(other_format(
                "der",
                "a certificate or key in DER form. Make PEM of it, with openssl's -inform DER",
            ));
        }
        _ => {}
    }
    match Encoding::of(bytes) {
        Encoding::Utf8 => std::str::from_utf8(bytes).map(Into::into).map_err(|error| {
            let line = bytes[..error.valid_up_to()]
                .iter()
                .filter(|byte| **byte == b'\n')
                .count()
                + 1;
            not_text(&format!(
                "line {line} is not UTF-8, and its encoding can't be told from the bytes"
            ))
        }),
        wide => wide
            .decode(bytes)
            .ok_or_else(|| not_text("it starts as UTF-16 or UTF-32, but does not go on that way")),
    }
}

fn other_format(found: &str, what: &str) -> Error {
    Error::new(ErrorKind::BadFile, format!("This is {what}.")).having_found(found)
}

fn not_text(why: &str) -> Error {
    Error::new(
        ErrorKind::BadFile,
        format!("The input can't be read as text: {why}. Save it as UTF-8."),
    )
}

fn unreadable(error: std::io::Error) -> Error {
    Error::new(
        ErrorKind::BadFile,
        format!("The input can't be read: {error}. Check its path and permissions."),
    )
}
