use std::collections::BTreeSet;
use std::io::Cursor;

use assent_guardian::Link;
use image::imageops::FilterType;
use image::{DynamicImage, GrayImage, ImageDecoder, ImageReader, imageops};
use rxing::common::{BitMatrix, GlobalHistogramBinarizer, HybridBinarizer};
use rxing::multi::MultipleBarcodeReader;
use rxing::qrcode::cpp_port::QrReader;
use rxing::qrcode::cpp_port::detector::FindFinderPatterns;
use rxing::{Binarizer, BinaryBitmap, DecodeHints, Luma8LuminanceSource};

use super::picture::{is_googles, none_found};
use super::regions;
use crate::error::{Error, ErrorKind};

const PIXEL_LIMIT: u64 = 64_000_000;
/// Each side gets a border, which would multiply the size of a thin picture.
const SIDE_LIMIT: u32 = 20_000;
/// A reader tries each three corner squares together, so its work grows with the cube of this.
const CORNER_LIMIT: usize = 200;
/// Finding them is quadratic too, so they are counted in tiles of this many pixels a side.
const TILE: u32 = 256;

/// What the QR codes in a picture's file hold.
pub(super) fn in_file(bytes: &[u8]) -> Result<BTreeSet<String>, Error> {
    texts(decode(bytes)?)
}

/// The same for RGBA pixels.
#[cfg(feature = "backup")]
pub(super) fn in_pixels(width: u32, height: u32, rgba: Vec<u8>) -> Result<BTreeSet<String>, Error> {
    check_size(width, height)?;
    let cut = || {
        Error::new(
            ErrorKind::BadFile,
            "The picture is cut short. Copy it again.",
        )
    };
    texts(
        image::RgbaImage::from_raw(width, height, rgba)
            .ok_or_else(cut)?
            .into(),
    )
}

/// What the picture's QR codes hold. It goes on looking until one is for an authenticator, and then for as long
/// as the picture has more corners than the codes that were found.
fn texts(picture: DynamicImage) -> Result<BTreeSet<String>, Error> {
    let picture = grey(picture);
    let (mut found, mut most_corners, mut crowded) = (BTreeSet::new(), 0, None);
    for read in attempts(&picture).chain(cut_outs(&picture)).map(read_codes) {
        // A photo's noise can look like corners, and be gone at a smaller size.
        let Ok((texts, corners)) = read.map_err(|error| crowded = Some(error)) else {
            continue;
        };
        if !texts.is_empty() {
            most_corners = corners.max(most_corners);
        }
        found.extend(texts);
        let is_ours = |text: &String| is_googles(text) || Link::parse(text).is_ok();
        if found.iter().any(is_ours) && most_corners / 3 <= found.len() {
            break;
        }
    }
    if found.is_empty() {
        Err(crowded.unwrap_or_else(none_found))
    } else {
        Ok(found)
    }
}

fn decode(bytes: &[u8]) -> Result<DynamicImage, Error> {
    let unreadable = |error: &dyn std::fmt::Display| {
        let message = format!("The picture can't be read ({error}). Save it as PNG, JPEG or WebP.");
        Error::new(ErrorKind::BadFile, message)
    };
    let reader = ImageReader::new(Cursor::new(bytes))
        .with_guessed_format()
        .map_err(|error| unreadable(&error))?;
    let decoder = reader.into_decoder().map_err(|error| unreadable(&error))?;
    let (width, height) = decoder.dimensions();
    check_size(width, height)?;
    DynamicImage::from_decoder(decoder).map_err(|error| unreadable(&error))
}

fn check_size(width: u32, height: u32) -> Result<(), Error> {
    if u64::from(width) * u64::from(height) > PIXEL_LIMIT || width.max(height) > SIDE_LIMIT {
        let message = format!(
            "The picture is too large: {width} by {height}, past the limit of 64 megapixels, or of 20,000 on a side. Crop it."
        );
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Ok(())
}

fn grey(picture: DynamicImage) -> GrayImage {
    if !picture.has_alpha() {
        return picture.into_luma8();
    }
    // A code on a clear background is drawn in one shade. Put the opposite one behind it.
    let picture = picture.into_luma_alpha8();
    let is_light = picture
        .pixels()
        .filter(|pixel| pixel[1] > 127)
        .all(|pixel| pixel[0] > 127);
    let behind = if is_light { 0 } else { 255 };
    GrayImage::from_fn(picture.width(), picture.height(), |x, y| {
        let [shade, alpha] = picture.get_pixel(x, y).0.map(u32::from);
        [((shade * alpha + behind * (255 - alpha)) / 255) as u8].into()
    })
}

/// The picture at several sizes, each also inverted for dark mode. Shrinking smooths a photo's
/// noise, and enlarging helps a code whose squares are a pixel or two wide.
fn attempts(picture: &GrayImage) -> impl Iterator<Item = GrayImage> {
    let longest = picture.width().max(picture.height());
    let sizes = [(1, 1), (1, 2), (1, 4), (1, 8), (2, 1), (3, 1)].into_iter();
    let sizes = sizes.filter(move |(up, down)| {
        up == down || (300..=6000).contains(&(longest * up / down)) || (*up > 1 && longest < 300)
    });
    sizes.flat_map(|(up, down)| {
        let (width, height) = (
            (picture.width() * up / down).max(1),
            (picture.height() * up / down).max(1),
        );
        let scaled = match (up, down) {
            (1, 1) => picture.clone(),
            (1, _) => DynamicImage::from(picture.clone())
                .thumbnail_exact(width, height)
                .into_luma8(),
            _ => DynamicImage::from(picture.clone())
                .resize_exact(width, height, FilterType::CatmullRom)
                .into_luma8(),
        };
        let mut inverted = DynamicImage::from(scaled.clone());
        inverted.invert();
        [scaled, inverted.into_luma8()]
    })
}

/// The parts that may be a code with no quiet zone, on a dark page and then on a light one.
fn cut_outs(picture: &GrayImage) -> impl Iterator<Item = GrayImage> {
    [false, true].into_iter().flat_map(|is_inverted| {
        let mut page = picture.clone();
        if is_inverted {
            imageops::invert(&mut page);
        }
        let squares = regions::light_squares(&page).into_iter();
        squares.map(move |it| imageops::crop_imm(&page, it.x, it.y, it.width, it.height).to_image())
    })
}

/// The texts, and how many squares look like a code's corners.
fn read_codes(picture: GrayImage) -> Result<(BTreeSet<String>, usize), Error> {
    // People crop away the quiet border that a reader needs.
    let mut framed =
        GrayImage::from_pixel(picture.width() + 32, picture.height() + 32, [255].into());
    imageops::replace(&mut framed, &picture, 16, 16);
    let (width, height) = framed.dimensions();
    let Ok(source) = Luma8LuminanceSource::new(framed.into_raw(), width, height) else {
        return Ok(Default::default());
    };
    match scan(HybridBinarizer::new(source.clone())) {
        Ok(found) if !found.0.is_empty() => Ok(found),
        _ => scan(GlobalHistogramBinarizer::new(source)),
    }
}

fn scan(binarizer: impl Binarizer) -> Result<(BTreeSet<String>, usize), Error> {
    let corners = binarizer.get_black_matrix().map_or(0, count_corners);
    if corners > CORNER_LIMIT {
        let message = format!(
            "The picture has more than {CORNER_LIMIT} squares like a QR code's corners, which is the limit. Crop it to the code."
        );
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    let hints = DecodeHints {
        TryHarder: Some(true),
        ..DecodeHints::default()
    };
    let found = QrReader.decode_multiple_with_hints(&mut BinaryBitmap::new(binarizer), &hints);
    let texts = found
        .unwrap_or_default()
        .into_iter()
        .map(|code| code.getText().to_owned());
    Ok((texts.collect(), corners))
}

/// It stops once it is past the limit.
fn count_corners(bits: &BitMatrix) -> usize {
    let mut corners = 0;
    for top in (0..bits.height()).step_by(TILE as usize) {
        for left in (0..bits.width()).step_by(TILE as usize) {
            corners +=
                tile(bits, left, top).map_or(0, |tile| FindFinderPatterns(&tile, true, 0).len());
            if corners > CORNER_LIMIT {
                return corners;
            }
        }
    }
    corners
}

/// `BitMatrix::crop` panics for any part that does not start at the top left.
fn tile(bits: &BitMatrix, left: u32, top: u32) -> Option<BitMatrix> {
    let mut tile = BitMatrix::new(TILE, TILE).ok()?;
    for y in 0..TILE.min(bits.height() - top) {
        for x in (0..TILE.min(bits.width() - left)).filter(|x| bits.get(left + x, top + y)) {
            tile.set(x, y);
        }
    }
    Some(tile)
}
