//! The connection rules that every Assent client shares: HTTPS but for loopback, no redirects,
//! a proxy for everything but loopback, deadlines, and replies of bounded size.
//!
//! It knows no protocol above HTTP and depends on no other Assent crate. Programs meet it through
//! the types that `assent-guardian` and `assent-device` re-export; the rest is internal.
//!
//! ```
//! assert_eq!(assent_net::base_url("acme.example.com")?.as_str(), "https://acme.example.com/");
//! assert!(assent_net::base_url("http://acme.example.com").is_err());
//! # Ok::<(), assent_net::Error>(())
//! ```
#![warn(missing_docs)]

mod address;
mod clocks;
mod dial;
mod error;
mod http;
mod secret;
mod trust;

#[doc(hidden)]
pub use address::{authority, base_url, is_loopback};
#[doc(hidden)]
pub use clocks::ServerClocks;
#[doc(hidden)]
pub use dial::dial;
pub use error::Error;
#[doc(hidden)]
pub use http::{Http, REPLY_LIMIT, Reply};
pub use secret::Secret;
pub use trust::Trust;
