//! Ente Auth's encrypted export. Inside it is its plain one, a list of links.

use serde::Deserialize;

use super::ciphers::open_secretstream;
use super::contents::Format;
use super::error::{FileError, check_version, damaged};
use super::file::File;
use super::kdf::Kdf;
use super::{json, links};

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Export {
    kdf_params: KdfParams,
    encrypted_data: String,
    encryption_nonce: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct KdfParams {
    /// In bytes.
    mem_limit: u64,
    ops_limit: u64,
    salt: String,
}

pub(super) fn read(text: &[u8]) -> Result<File, FileError> {
    check_version(json::version(text)?, 1)?;
    let export: Export = json::parse(text)?;
    let KdfParams {
        mem_limit,
        ops_limit,
        salt,
    } = export.kdf_params;
    let kdf = Kdf::argon2id(mem_limit, ops_limit, 1, json::base64(&salt)?)?;
    let (header, data) = (
        json::base64(&export.encryption_nonce)?,
        json::base64(&export.encrypted_data)?,
    );
    Ok(File::encrypted(Format::Ente, move |password| {
        let plain = open_secretstream(&*kdf.derive(password)?, &header, &data)
            .ok_or(FileError::WrongPassword)?;
        links::read_whole(
            std::str::from_utf8(&plain).map_err(|_| damaged("what it holds is not text"))?,
        )
    }))
}
