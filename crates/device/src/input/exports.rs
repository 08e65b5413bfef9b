//! Another app's export, from a file or a picture.

use std::collections::BTreeSet;
use std::io::Read;

use assent_codes::exports::{self, File, FileError, Format};
use assent_guardian::Link;
use zeroize::Zeroizing;

use super::link::link;
use super::text::{bounded, text};
use super::{picture, qr};
use crate::error::{Cause, Error, ErrorKind};

/// A vault has its icons inside it, in base64 twice over.
const EXPORT_LIMIT: usize = 64 << 20;

/// What was dropped, pasted or scanned.
pub enum Handed {
    /// One account.
    Link(Box<Link>),
    /// Many.
    Export(File),
}

/// Reads an export, or the QR codes of one.
pub fn export(source: impl Read) -> Result<File, Error> {
    let bytes = Zeroizing::new(bounded(source, EXPORT_LIMIT)?);
    if picture::is_image(&bytes) {
        return in_codes(&qr::in_file(&bytes)?);
    }
    match binary(&bytes) {
        Some(file) => file,
        None => Ok(exports::read(&export_text(&bytes)?)?),
    }
}

/// Reads a link or an export, whichever it is.
pub fn handed(source: impl Read) -> Result<Handed, Error> {
    let bytes = Zeroizing::new(bounded(source, EXPORT_LIMIT)?);
    if picture::is_image(&bytes) {
        return handed_codes(&qr::in_file(&bytes)?);
    }
    if let Some(file) = binary(&bytes) {
        return file.map(Handed::Export);
    }
    let text = export_text(&bytes)?;
    let export = match exports::read(&text) {
        // Each of these may be one link with other text around it.
        unsure @ (Ok(File::Plain(Format::Links, _))
        | Err(
            FileError::UnknownFormat | FileError::LastLineCut | FileError::Damaged(_),
        )) => unsure,
        sure => return Ok(Handed::Export(sure?)),
    };
    let error = match link(text.as_bytes(), None) {
        Ok(link) => return Ok(Handed::Link(link.into())),
        Err(error) => error,
    };
    let is_a_document = text.starts_with(['{', '[']) || text.trim().contains('\n');
    let is_no_single_link = match error.cause() {
        Some(Cause::Several | Cause::Export) => true,
        Some(Cause::Text) => is_a_document,
        Some(Cause::Svg) => false,
        _ => error.kind() == ErrorKind::TooLarge || text.matches("otpauth://").count() > 1,
    };
    match export {
        Err(FileError::UnknownFormat) if error.cause() == Some(Cause::Several) => Err(error),
        export if is_no_single_link => Ok(Handed::Export(export?)),
        _ => Err(error),
    }
}

/// The same for RGBA pixels, as a clipboard gives them.
pub fn handed_pixels(width: u32, height: u32, rgba: Vec<u8>) -> Result<Handed, Error> {
    handed_codes(&qr::in_pixels(width, height, rgba)?)
}

fn handed_codes(texts: &BTreeSet<String>) -> Result<Handed, Error> {
    let is_for_codes =
        |text: &&String| matches!(Link::parse(text), Ok(Link::Codes(..) | Link::Generator(..)));
    if texts.iter().any(|text| picture::is_googles(text))
        || texts.iter().filter(is_for_codes).count() > 1
    {
        in_codes(texts).map(Handed::Export)
    } else {
        Ok(Handed::Link(picture::link(texts)?.into()))
    }
}

fn in_codes(texts: &BTreeSet<String>) -> Result<File, Error> {
    // A blank line between them, so that none is taken for the rest of another.
    let lines = Zeroizing::new(
        texts
            .iter()
            .flat_map(|text| [text, "\n\n"])
            .collect::<String>(),
    );
    Ok(exports::read(&lines)?)
}

/// `None` unless it is an export that is not text.
fn binary(bytes: &[u8]) -> Option<Result<File, Error>> {
    match exports::read_binary(bytes) {
        Err(FileError::UnknownFormat) => None,
        Ok(File::Encrypted(file))
            if file.is_a_guess() && text(bytes, EXPORT_LIMIT).map(Zeroizing::new).is_ok() =>
        {
            None
        }
        other => Some(other.map_err(Error::from)),
    }
}

fn export_text(bytes: &[u8]) -> Result<Zeroizing<String>, Error> {
    let has = |mark: &[u8]| bytes.windows(mark.len()).any(|part| part == mark);
    match text(bytes, EXPORT_LIMIT) {
        Ok(text) => Ok(text.into()),
        // Saving it as UTF-8 would help only these.
        Err(error)
            if error.cause().is_some()
                || bytes.starts_with(b"{")
                || has(b"otpauth")
                || has(b"login_totp") =>
        {
            Err(error)
        }
        Err(_) => Err(FileError::UnknownFormat.into()),
    }
}
