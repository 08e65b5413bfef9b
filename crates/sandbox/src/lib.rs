//! A local stand-in for an Auth0 tenant: login and logout, back-channel login, the Guardian, MFA
//! and Management APIs, control routes and a web console. It keeps everything in memory, unless it is
//! given a folder.
//!
//! It depends on no other Assent crate, and checks signatures with libraries that the client does
//! not sign with, so that a mistake in the client can't be mirrored here. The Rust items start it;
//! all else is done over HTTP, as `docs/test/sandbox.md` describes.
//!
//! ```
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), assent_sandbox::Error> {
//! let sandbox = assent_sandbox::Sandbox::start(Default::default()).await?;
//! assert!(sandbox.enrollment_uri("auth0|1").ends_with("&push=stream"));
//! # Ok(()) }
//! ```
#![warn(missing_docs)]

mod api;
mod config;
mod crypto;
mod error;
mod http;
mod options;
mod sandbox;
mod server;
mod simulator;
mod startup;
mod state;
mod store;
mod tenant;

pub use config::Config;
pub use error::Error;
pub use options::Options;
#[doc(hidden)]
pub use options::{Callback, Channel, Delivery};
pub use sandbox::{Ready, Sandbox};
#[doc(hidden)]
pub use simulator::{Call, DeviceView, Done, MailedRequest};
