//! From a password to a key. A file sets the cost, so a [`Kdf`] exists only within these limits.

use std::num::NonZeroU32;

use argon2::{Algorithm, Argon2, Version};
use ring::pbkdf2;
use zeroize::Zeroizing;

use super::error::{FileError, damaged};

const MIB: u64 = 1 << 20;
/// Aegis uses 32 MiB, once.
const SCRYPT_MEMORY: u64 = 256 * MIB;
const SCRYPT_WORK: u64 = 512 * MIB;
/// Ente uses up to 1 GiB and 4 passes, and Bitwarden lets its users choose up to 1 GiB and 10.
const ARGON2_MEMORY: u64 = 1280 * MIB;
const ARGON2_WORK: u64 = 12 * 1024 * MIB;
const ARGON2_LANES: u64 = 64;
/// Bitwarden allows 2,000,000.
const PBKDF2_ROUNDS: u64 = 5_000_000;

pub(super) type DerivedKey = Zeroizing<[u8; 32]>;

pub(super) struct Kdf {
    method: Method,
    salt: Vec<u8>,
}

enum Method {
    Scrypt(scrypt::Params),
    Argon2id(argon2::Params),
    Pbkdf2(pbkdf2::Algorithm, NonZeroU32),
}

impl Kdf {
    pub(super) fn scrypt(n: u64, r: u64, p: u64, salt: Vec<u8>) -> Result<Self, FileError> {
        let block = r.saturating_mul(128);
        let memory = block.saturating_mul(n.saturating_add(p));
        let work = block.saturating_mul(n).saturating_mul(p);
        if memory > SCRYPT_MEMORY + MIB || work > SCRYPT_WORK {
            return Err(too_costly(memory, p));
        }
        if n < 2 || !n.is_power_of_two() || r == 0 || p == 0 {
            return Err(wrong_settings());
        }
        let params = scrypt::Params::new(n.ilog2() as u8, r as u32, p as u32)
            .map_err(|_| wrong_settings())?;
        Ok(Self {
            method: Method::Scrypt(params),
            salt,
        })
    }

    /// `memory` is in bytes.
    pub(super) fn argon2id(
        memory: u64,
        passes: u64,
        lanes: u64,
        salt: Vec<u8>,
    ) -> Result<Self, FileError> {
        // A pass over very little memory still takes time.
        if memory > ARGON2_MEMORY || memory.max(MIB).saturating_mul(passes) > ARGON2_WORK {
            return Err(too_costly(memory, passes));
        }
        if lanes > ARGON2_LANES || salt.len() < argon2::MIN_SALT_LEN {
            return Err(wrong_settings());
        }
        let params = argon2::Params::new((memory / 1024) as u32, passes as u32, lanes as u32, None);
        Ok(Self {
            method: Method::Argon2id(params.map_err(|_| wrong_settings())?),
            salt,
        })
    }

    pub(super) fn pbkdf2_sha256(rounds: u64, salt: Vec<u8>) -> Result<Self, FileError> {
        Self::pbkdf2(pbkdf2::PBKDF2_HMAC_SHA256, rounds, salt)
    }

    pub(super) fn pbkdf2_sha1(rounds: u64, salt: Vec<u8>) -> Result<Self, FileError> {
        Self::pbkdf2(pbkdf2::PBKDF2_HMAC_SHA1, rounds, salt)
    }

    fn pbkdf2(hash: pbkdf2::Algorithm, rounds: u64, salt: Vec<u8>) -> Result<Self, FileError> {
        if rounds > PBKDF2_ROUNDS {
            return Err(FileError::TooCostly(format!("{rounds} rounds")));
        }
        let rounds = NonZeroU32::new(rounds as u32).ok_or_else(wrong_settings)?;
        Ok(Self {
            method: Method::Pbkdf2(hash, rounds),
            salt,
        })
    }

    pub(super) fn derive(&self, password: &str) -> Result<DerivedKey, FileError> {
        let (password, salt) = (password.as_bytes(), &self.salt);
        let mut key = DerivedKey::default();
        match &self.method {
            Method::Scrypt(params) => {
                scrypt::scrypt(password, salt, params, &mut *key).map_err(|_| wrong_settings())?
            }
            Method::Argon2id(params) => {
                Argon2::new(Algorithm::Argon2id, Version::V0x13, params.clone())
                    .hash_password_into(password, salt, &mut *key)
                    .map_err(|_| FileError::System("memory to check the password with"))?
            }
            Method::Pbkdf2(hash, rounds) => {
                pbkdf2::derive(*hash, *rounds, salt, password, &mut *key)
            }
        }
        Ok(key)
    }
}

fn too_costly(memory: u64, passes: u64) -> FileError {
    FileError::TooCostly(format!(
        "{} MiB of memory and {passes} passes",
        memory / MIB
    ))
}

fn wrong_settings() -> FileError {
    damaged("the settings for its password are wrong")
}
