//! The few parts of JOSE that the protocol uses, on ring's primitives. A key decides its algorithm, and a
//! header never does.

mod encoding;
mod jwe;
mod jwk;
mod jws;

pub(crate) use encoding::{decode, encode, json};
pub use encoding::{random, sha256};
pub use jwe::Ephemeral;
pub(crate) use jwe::{decrypt, encrypt, encrypt_for};
pub use jwk::Jwk;
pub use jws::{Jws, sign};
