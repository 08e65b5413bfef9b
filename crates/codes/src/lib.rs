//! One-time codes, and the `otpauth:` links and other apps' files that carry their secrets.
//!
//! It depends on no other Assent crate, and reaches no server. Other programs get it through
//! `assent-guardian` and `assent-device`.
//!
//! ```
//! let link = assent_codes::OtpLink::find("Add otpauth://totp/Acme:pat?secret=GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ")?;
//! assert_eq!(link.label().issuer, "Acme");
//! assert_eq!(link.totp().transpose()?.map(|totp| totp.code(59)), Some("287082".into()));
//! # Ok::<(), assent_codes::Error>(())
//! ```
#![doc(hidden)]
#![warn(missing_docs)]

mod digits;
mod error;
#[cfg(feature = "exports")]
pub mod exports;
mod generator;
mod hotp;
mod key;
mod label;
mod link;
mod not_a_link;
mod pasted;
mod steam;
mod totp;

pub use error::Error;
pub use generator::{Generator, Written};
pub use hotp::Hotp;
pub use label::{Label, tidy_name};
pub use label::{tidy_groups, tidy_note};
pub use link::{OtpLink, check_secret};
#[doc(hidden)]
pub use pasted::USUAL_LENGTHS;
pub use steam::Steam;
pub use totp::Totp;
