//! The device side of the push protocol of privacyIDEA and eduMFA: enroll, poll, answer.
//!
//! It stores nothing and shows nothing, and builds on `assent-net`, `assent-keys` and `assent-codes`.
//! Other programs get it through `assent-device`. `docs/reference/server-protocols.md` has the wire format.
//!
//! ```
//! let link = assent_codes::OtpLink::find(
//!     "otpauth://pipush/pat?url=https%3A//mfa.example.com/ttype/push&enrollment_credential=0a1b&v=1&serial=PIPU1",
//! )?;
//! let invitation = assent_privacyidea::Invitation::read(&link)?;
//! assert_eq!(invitation.url.host_str(), Some("mfa.example.com"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
#![doc(hidden)]
#![warn(missing_docs)]

mod challenge;
mod client;
mod error;
mod invitation;
mod reply;
mod token;

pub use challenge::Challenge;
pub use client::{Answer, Client, Confirmation, Reason};
pub use error::Error;
pub use invitation::{Invitation, LockDemand};
pub use reply::challenges;
pub use token::Token;
