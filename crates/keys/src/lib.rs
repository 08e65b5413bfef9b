//! The [`Signer`] trait, and each place where a private key can live.
//!
//! It depends on no other Assent crate, and knows no protocol.
//!
//! ```
//! use assent_keys::{Algorithm, Signer, SoftwareKey};
//!
//! let key = SoftwareKey::generate(Algorithm::Es256)?;
//! assert_eq!(key.sign(b"message")?.len(), 64);
//! # Ok::<(), assent_keys::Error>(())
//! ```
#![doc(hidden)]
#![warn(missing_docs)]

mod signer;
mod software;

pub use signer::{Algorithm, Error, KeyStore, PublicKey, Signer};
pub use software::SoftwareKey;
