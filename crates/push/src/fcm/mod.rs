//! Firebase Cloud Messaging, received the way Chromium receives web push.
//!
//! Google ships no desktop client and does not document this protocol, so it may change.

mod calls;
mod check_in;
mod config;
mod decrypt;
mod error;
mod frames;
mod hosts;
mod project;
pub(crate) mod receiver;
mod registration;
mod script;
mod socket;
mod tokens;
mod wire;

pub use config::Firebase;
pub use error::Error;
#[doc(hidden)]
pub use frames::FrameReader;
pub use hosts::Fcm;
pub use registration::Registration;
