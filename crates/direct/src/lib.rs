//! The direct protocol: an asker signs a request, and a paired device signs a receipt over exactly that.
//! They meet at an ntfy relay, which carries only sealed messages and is trusted with nothing.
//!
//! This crate has the messages, the relay's client and the device's side. `assent-asker` has the other side.
//! It has no storage and no UI. `docs/reference/direct-protocol.md` is the specification.
#![warn(missing_docs)]

mod error;
mod inbound;
mod invitation;
mod join;
pub mod jose;
mod lane;
pub mod messages;
mod open_request;
mod relay;
mod subscription;

pub use error::Error;
pub use inbound::{Heard, Inbound};
pub use invitation::{Invitation, check_code};
pub use join::{Joined, join};
pub use lane::{Assembler, Lane, Sealed, SharedSecret};
pub use open_request::OpenRequest;
pub use relay::Relay;
pub use subscription::{Event, Subscription};
