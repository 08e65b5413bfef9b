//! The folder of the automatic backups. Other homes may use it too, so only this one's files are ever removed.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::private_file;

const KEPT: usize = 10;

/// Writes the next backup, and gives the files that are no longer among the last ten.
pub(super) fn add(folder: &Path, tag: &str, text: &str, now: i64) -> io::Result<Vec<PathBuf>> {
    let start = format!("assent-{tag}-");
    let mut older = Vec::new();
    for entry in fs::read_dir(folder)? {
        let path = entry?.path();
        older.extend(number_of(&path, &start).map(|number| (number, path)));
    }
    // By their numbers, since a clock can be wrong, and a tool that syncs changes a file's time.
    older.sort();
    let number = older.last().map_or(1, |(last, _)| last.saturating_add(1));
    let time = jiff::Timestamp::from_second(now)
        .unwrap_or_default()
        .strftime("%Y%m%dT%H%M%SZ");
    let path = folder.join(format!("{start}{number:06}-{time}.json"));
    if *private_file::write(&path, text.as_bytes(), false)? != text.as_bytes() {
        return Err(io::Error::other(
            "the file did not keep what was written to it",
        ));
    }
    older.truncate(older.len().saturating_sub(KEPT - 1));
    Ok(older.into_iter().map(|(_, path)| path).collect())
}

/// `None` for any name that Assent did not give, such as that of a copy which a person wants to keep.
fn number_of(path: &Path, start: &str) -> Option<u64> {
    let name = path.file_name()?.to_str()?;
    let (number, time) = name
        .strip_prefix(start)?
        .strip_suffix("Z.json")?
        .split_once('-')?;
    time.bytes()
        .all(|byte| byte.is_ascii_digit() || byte == b'T')
        .then_some(number.parse().ok()?)
}
