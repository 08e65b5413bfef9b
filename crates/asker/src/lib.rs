//! The side of the direct protocol that asks: it pairs with devices, asks them, and verifies their receipts.
//! It has no storage and no UI. Every ending but a verified approval is a no.
#![warn(missing_docs)]

mod approver;
mod ask;
mod courier;
mod pairing;
mod tally;
mod verify;

pub use approver::Approver;
pub use ask::{Asking, Ending, Question};
pub use pairing::{Candidate, Pairing};
pub use tally::Decision;
pub use verify::{Trusted, Verified, verify};
