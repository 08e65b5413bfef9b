//! RSA keys in a TPM, through Windows's platform provider. All of Assent's `unsafe` is here, as calls
//! to Microsoft's own binding. On other systems the crate is empty.
//!
//! It depends on no other Assent crate.
#![cfg(windows)]
#![doc(hidden)]
#![warn(missing_docs)]

use std::marker::PhantomData;

use windows::Win32::Foundation::{
    NTE_BAD_KEYSET, NTE_NOT_FOUND, NTE_TOKEN_KEYSET_STORAGE_FULL, TPM_20_E_INTEGRITY,
};
use windows::Win32::Security::Cryptography::{
    BCRYPT_PKCS1_PADDING_INFO, BCRYPT_RSA_ALGORITHM, BCRYPT_RSAPUBLIC_BLOB,
    BCRYPT_SHA256_ALGORITHM, CERT_KEY_SPEC, MS_PLATFORM_CRYPTO_PROVIDER, NCRYPT_ALLOW_SIGNING_FLAG,
    NCRYPT_FLAGS, NCRYPT_KEY_HANDLE, NCRYPT_KEY_USAGE_PROPERTY, NCRYPT_LENGTH_PROPERTY,
    NCRYPT_PAD_PKCS1_FLAG, NCRYPT_PROV_HANDLE, NCRYPT_SILENT_FLAG, NCryptCreatePersistedKey,
    NCryptDeleteKey, NCryptExportKey, NCryptFinalizeKey, NCryptOpenKey, NCryptOpenStorageProvider,
    NCryptSetProperty, NCryptSignHash,
};
use windows::core::{HSTRING, Owned};

const BITS: u32 = 2048;
const NO_FLAGS: NCRYPT_FLAGS = NCRYPT_FLAGS(0);

/// The provider whose keys are in the TPM.
pub struct Provider(Owned<NCRYPT_PROV_HANDLE>);

/// One of the current user's keys.
pub struct Key<'a>(Owned<NCRYPT_KEY_HANDLE>, PhantomData<&'a Provider>);

/// Why a call failed.
#[derive(Debug)]
pub enum Failure {
    /// There is no such key, or the TPM was cleared since it was made.
    NoSuchKey,
    /// There is no room for another.
    Full,
    /// Windows's own words.
    Other(String),
}

impl Provider {
    /// It fails where there is no TPM.
    pub fn open() -> Result<Self, Failure> {
        let mut handle = Owned::<NCRYPT_PROV_HANDLE>::default();
        // SAFETY: the name is a constant, and `handle` owns what is written to it.
        unsafe { NCryptOpenStorageProvider(&mut *handle, MS_PLATFORM_CRYPTO_PROVIDER, 0) }?;
        Ok(Self(handle))
    }

    /// Makes an RSA-2048 key that only signs. Unless it is asked to, CNG lets no key be exported.
    pub fn create(&self, name: &str) -> Result<Key<'_>, Failure> {
        let (mut key, name) = (Owned::<NCRYPT_KEY_HANDLE>::default(), HSTRING::from(name));
        // SAFETY: the provider is open, `name` outlives the call, and `key` owns what is written to it.
        unsafe {
            NCryptCreatePersistedKey(
                *self.0,
                &mut *key,
                BCRYPT_RSA_ALGORITHM,
                &name,
                CERT_KEY_SPEC(0),
                NO_FLAGS,
            )
        }?;
        for (property, value) in [
            (NCRYPT_LENGTH_PROPERTY, BITS),
            (NCRYPT_KEY_USAGE_PROPERTY, NCRYPT_ALLOW_SIGNING_FLAG),
        ] {
            // SAFETY: the key is open, and both properties are 32-bit numbers.
            unsafe { NCryptSetProperty((*key).into(), property, &value.to_ne_bytes(), NO_FLAGS) }?;
        }
        // SAFETY: the key is open. Nothing is stored before this succeeds.
        unsafe { NCryptFinalizeKey(*key, NCRYPT_SILENT_FLAG) }?;
        Ok(Key(key, PhantomData))
    }

    /// Opens the key of this name.
    pub fn key(&self, name: &str) -> Result<Key<'_>, Failure> {
        let (mut key, name) = (Owned::<NCRYPT_KEY_HANDLE>::default(), HSTRING::from(name));
        // SAFETY: the provider is open, `name` outlives the call, and `key` owns what is written to it.
        unsafe {
            NCryptOpenKey(
                *self.0,
                &mut *key,
                &name,
                CERT_KEY_SPEC(0),
                NCRYPT_SILENT_FLAG,
            )
        }?;
        Ok(Key(key, PhantomData))
    }
}

impl Key<'_> {
    /// Its modulus and its exponent, big-endian.
    pub fn public_numbers(&self) -> Result<(Vec<u8>, Vec<u8>), Failure> {
        let (mut blob, mut length) = ([0; 1024], 0);
        // SAFETY: the key is open, and the binding passes the buffer's length with it.
        unsafe {
            NCryptExportKey(
                *self.0,
                None,
                BCRYPT_RSAPUBLIC_BLOB,
                None,
                Some(&mut blob),
                &mut length,
                NO_FLAGS,
            )
        }?;
        // Six 32-bit numbers come first. The third is the exponent's length.
        let exponent_length = u32::from_ne_bytes([blob[8], blob[9], blob[10], blob[11]]);
        let numbers = blob
            .get(24..length as usize)
            .and_then(|rest| rest.split_at_checked(exponent_length as usize));
        let (exponent, modulus) =
            numbers.ok_or_else(|| Failure::Other("its public key can't be read".into()))?;
        Ok((modulus.into(), exponent.into()))
    }

    /// Signs a SHA-256 digest with PKCS #1 v1.5.
    pub fn sign_sha256(&self, digest: &[u8]) -> Result<Vec<u8>, Failure> {
        let padding = BCRYPT_PKCS1_PADDING_INFO {
            pszAlgId: BCRYPT_SHA256_ALGORITHM,
        };
        let padding = Some(std::ptr::from_ref(&padding).cast());
        let (mut signature, mut length) = (vec![0; BITS as usize / 8], 0);
        let flags = NCRYPT_PAD_PKCS1_FLAG | NCRYPT_SILENT_FLAG;
        // SAFETY: the key is open, the padding is of the type that the flag names and outlives the call,
        // and the binding passes each buffer's length with it.
        unsafe {
            NCryptSignHash(
                *self.0,
                padding,
                digest,
                Some(&mut signature),
                &mut length,
                flags,
            )
        }?;
        signature.truncate(length as usize);
        Ok(signature)
    }

    /// Destroys it.
    pub fn delete(mut self) -> Result<(), Failure> {
        // SAFETY: the key is open.
        unsafe { NCryptDeleteKey(*self.0, 0) }?;
        // That has freed the handle too.
        *self.0 = NCRYPT_KEY_HANDLE::default();
        Ok(())
    }
}

impl From<windows::core::Error> for Failure {
    fn from(error: windows::core::Error) -> Self {
        match error.code() {
            NTE_BAD_KEYSET | NTE_NOT_FOUND | TPM_20_E_INTEGRITY => Self::NoSuchKey,
            NTE_TOKEN_KEYSET_STORAGE_FULL => Self::Full,
            _ => Self::Other(error.to_string()),
        }
    }
}
