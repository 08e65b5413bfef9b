//! Shrinks the library's two largest pieces of data, since it goes inside other people's apps.

use std::error::Error;
use std::fs;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use unicode_security::skeleton;

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=locales");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").ok_or("Cargo has not set OUT_DIR.")?);
    deflate_locales(&out)?;
    fs::write(out.join("like_ascii.rs"), format!("{:?}", like_ascii()))?;
    Ok(())
}

fn deflate_locales(out: &Path) -> std::io::Result<()> {
    for entry in fs::read_dir("locales")? {
        let entry = entry?;
        let deflated = miniz_oxide::deflate::compress_to_vec(&fs::read(entry.path())?, 9);
        fs::write(
            out.join(entry.file_name()).with_extension("deflate"),
            deflated,
        )?;
    }
    Ok(())
}

/// The characters whose skeleton is ASCII. That is all that a review needs of the table of confusables.
fn like_ascii() -> Vec<RangeInclusive<u32>> {
    // The other planes have only ideographs and private use.
    let characters = ('\0'..='\u{1ffff}').chain('\u{e0000}'..='\u{e0fff}');
    let mut ranges: Vec<RangeInclusive<u32>> = Vec::new();
    for character in characters {
        if !skeleton(&character.to_string()).all(|c| c.is_ascii()) {
            continue;
        }
        let code = u32::from(character);
        match ranges.last_mut() {
            Some(last) if last.end() + 1 == code => *last = *last.start()..=code,
            _ => ranges.push(code..=code),
        }
    }
    ranges
}
