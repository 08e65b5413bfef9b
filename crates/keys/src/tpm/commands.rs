//! The six commands that a signing key needs. Names and numbers are those of the TPM 2.0 Library, parts 2 and 3.

use std::time::Duration;

use super::connection::Connection;
use super::wire::{Reader, Writer};

const CC_CREATE_PRIMARY: u32 = 0x131;
const CC_CREATE: u32 = 0x153;
const CC_LOAD: u32 = 0x157;
const CC_SIGN: u32 = 0x15d;
const CC_FLUSH_CONTEXT: u32 = 0x165;
const CC_TEST_PARMS: u32 = 0x18a;

const ST_NO_SESSIONS: u16 = 0x8001;
const ST_SESSIONS: u16 = 0x8002;
const ST_HASHCHECK: u16 = 0x8024;
const RH_OWNER: u32 = 0x4000_0001;
const RH_NULL: u32 = 0x4000_0007;
const RS_PW: u32 = 0x4000_0009;

const ALG_RSA: u16 = 0x01;
const ALG_AES: u16 = 0x06;
const ALG_SHA256: u16 = 0x0b;
const ALG_NULL: u16 = 0x10;
const ALG_RSASSA: u16 = 0x14;
const ALG_ECC: u16 = 0x23;
const ALG_CFB: u16 = 0x43;
const ECC_NIST_P256: u16 = 3;

const FIXED_TPM: u32 = 1 << 1;
const FIXED_PARENT: u32 = 1 << 4;
const SENSITIVE_DATA_ORIGIN: u32 = 1 << 5;
const USER_WITH_AUTH: u32 = 1 << 6;
const NO_DA: u32 = 1 << 10;
const RESTRICTED: u32 = 1 << 16;
const DECRYPT: u32 = 1 << 17;
const SIGN: u32 = 1 << 18;
/// Made in this TPM, and never to leave it.
const BOUND: u32 = FIXED_TPM | FIXED_PARENT | SENSITIVE_DATA_ORIGIN | USER_WITH_AUTH | NO_DA;

const RC_AUTH_FAIL: u32 = 0x08e;
const RC_INTEGRITY: u32 = 0x09f;
const RC_BAD_AUTH: u32 = 0x0a2;
const RC_OBJECT_MEMORY: u32 = 0x902;
const RC_MEMORY: u32 = 0x904;
const RC_YIELDED: u32 = 0x908;
const RC_TESTING: u32 = 0x90a;
const RC_RETRY: u32 = 0x922;

const HEADER: usize = 10;
const REPLY_LIMIT: usize = 4096;
const TRIES: usize = 50;

/// One connection. What it has loaded is flushed when it is dropped.
pub(super) struct Session {
    connection: Box<dyn Connection>,
    loaded: Vec<u32>,
}

pub(super) enum Refusal {
    /// The wrapped key is from another seed.
    NotItsKey,
    NoRoom,
    OwnerPassword,
    Code(u32),
    Broken(String),
}

impl Session {
    pub(super) fn new(connection: Box<dyn Connection>) -> Self {
        Self {
            connection,
            loaded: Vec::new(),
        }
    }

    pub(super) fn check_makes_rsa(&mut self) -> Result<(), Refusal> {
        self.call(
            CC_TEST_PARMS,
            None,
            rsa_parameters(Writer::default().u16(ALG_RSA)),
        )
        .map(drop)
    }

    /// The parent of every key. Its template must never change, or no stored key would load.
    pub(super) fn create_primary(&mut self) -> Result<u32, Refusal> {
        let object = Writer::default()
            .u16(ALG_ECC)
            .u16(ALG_SHA256)
            .u32(BOUND | RESTRICTED | DECRYPT)
            .sized(&[]);
        let cipher = object.u16(ALG_AES).u16(128).u16(ALG_CFB);
        let template = cipher
            .u16(ALG_NULL)
            .u16(ECC_NIST_P256)
            .u16(ALG_NULL)
            .sized(&[])
            .sized(&[]);
        let reply = self.call(CC_CREATE_PRIMARY, Some(RH_OWNER), creation(&template))?;
        self.keep_handle(&reply)
    }

    /// The new key as [`Self::load`] takes it, and its modulus.
    pub(super) fn create(&mut self, parent: u32) -> Result<(Vec<u8>, Vec<u8>), Refusal> {
        let object = Writer::default()
            .u16(ALG_RSA)
            .u16(ALG_SHA256)
            .u32(BOUND | SIGN)
            .sized(&[]);
        let settings = rsa_parameters(object);
        let reply = self.call(
            CC_CREATE,
            Some(parent),
            creation(&Writer::default().raw(&settings.0).sized(&[])),
        )?;
        let read = || {
            let mut reply = Reader(&reply);
            let (_length, private, public) = (reply.u32()?, reply.sized()?, reply.sized()?);
            // So the TPM itself says that the key is bound to it.
            let modulus = Reader(public.strip_prefix(settings.0.as_slice())?).sized()?;
            Some((
                Writer::default().sized(private).sized(public).0,
                modulus.to_vec(),
            ))
        };
        read().ok_or_else(unreadable)
    }

    pub(super) fn load(&mut self, parent: u32, wrapped: &[u8]) -> Result<u32, Refusal> {
        let reply = self.call(CC_LOAD, Some(parent), Writer::default().raw(wrapped))?;
        self.keep_handle(&reply)
    }

    pub(super) fn sign(&mut self, key: u32, digest: &[u8]) -> Result<Vec<u8>, Refusal> {
        let in_its_own_scheme = Writer::default().sized(digest).u16(ALG_NULL);
        let with_no_ticket = in_its_own_scheme.u16(ST_HASHCHECK).u32(RH_NULL).sized(&[]);
        let reply = self.call(CC_SIGN, Some(key), with_no_ticket)?;
        let mut reply = Reader(&reply);
        // The reply's length, the scheme and the hash come first.
        let signature = reply.raw(8).and_then(|_| reply.sized());
        signature.map(Vec::from).ok_or_else(unreadable)
    }

    fn keep_handle(&mut self, reply: &[u8]) -> Result<u32, Refusal> {
        let handle = Reader(reply).u32().ok_or_else(unreadable)?;
        self.loaded.push(handle);
        Ok(handle)
    }

    /// A handle is authorised with the empty password. Gives what follows the reply's header.
    fn call(
        &mut self,
        code: u32,
        handle: Option<u32>,
        parameters: Writer,
    ) -> Result<Vec<u8>, Refusal> {
        let (tag, start) = match handle {
            Some(handle) => {
                let password = Writer::default()
                    .u32(RS_PW)
                    .sized(&[])
                    .raw(&[0])
                    .sized(&[])
                    .0;
                (
                    ST_SESSIONS,
                    Writer::default()
                        .u32(handle)
                        .u32(password.len() as u32)
                        .raw(&password),
                )
            }
            None => (ST_NO_SESSIONS, Writer::default()),
        };
        let body = start.raw(&parameters.0).0;
        let command = Writer::default()
            .u16(tag)
            .u32((HEADER + body.len()) as u32)
            .u32(code)
            .raw(&body)
            .0;
        for _ in 0..TRIES {
            let mut reply = self
                .exchange(&command)
                .map_err(|error| Refusal::Broken(error.to_string()))?;
            let status = Reader(&reply[6..]).u32().ok_or_else(unreadable)?;
            // A code that has this bit also says which parameter it is about.
            match if status & 0x80 == 0 {
                status
            } else {
                status & 0xbf
            } {
                0 => return Ok(reply.split_off(HEADER)),
                RC_RETRY | RC_YIELDED | RC_TESTING => std::thread::sleep(Duration::from_millis(20)),
                RC_INTEGRITY => return Err(Refusal::NotItsKey),
                RC_OBJECT_MEMORY | RC_MEMORY => return Err(Refusal::NoRoom),
                RC_AUTH_FAIL | RC_BAD_AUTH => return Err(Refusal::OwnerPassword),
                _ => return Err(Refusal::Code(status)),
            }
        }
        Err(Refusal::Code(RC_RETRY))
    }

    /// Older kernels give a reply only to a single read, so each read has room for all of one.
    fn exchange(&mut self, command: &[u8]) -> std::io::Result<Vec<u8>> {
        self.connection.write_all(command)?;
        let (mut reply, mut filled) = (vec![0; REPLY_LIMIT], 0);
        while filled < HEADER || Reader(&reply[2..]).u32() > Some(filled as u32) {
            match self.connection.read(&mut reply[filled..])? {
                0 => return Err(std::io::ErrorKind::UnexpectedEof.into()),
                count => filled += count,
            }
        }
        reply.truncate(filled);
        Ok(reply)
    }
}

impl Drop for Session {
    fn drop(&mut self) {
        while let Some(handle) = self.loaded.pop() {
            // The kernel flushes what is left when the device is closed.
            let _ = self.call(CC_FLUSH_CONTEXT, None, Writer::default().u32(handle));
        }
    }
}

/// No cipher, PKCS #1 v1.5 with SHA-256, 2048 bits, and the usual exponent.
fn rsa_parameters(before: Writer) -> Writer {
    before
        .u16(ALG_NULL)
        .u16(ALG_RSASSA)
        .u16(ALG_SHA256)
        .u16(2048)
        .u32(0)
}

/// No password or data of the caller's, the template, no outside information, and no PCRs.
fn creation(template: &Writer) -> Writer {
    Writer::default()
        .sized(&[0; 4])
        .sized(&template.0)
        .sized(&[])
        .u32(0)
}

fn unreadable() -> Refusal {
    Refusal::Broken("its reply can't be read".into())
}
