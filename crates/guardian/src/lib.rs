//! The device side of Auth0's Guardian protocol: enroll, read a push, fetch its consent, answer.
//!
//! It stores nothing and shows nothing, and builds on `assent-net`, `assent-keys` and `assent-codes`.
//! Calls that reach a server need a Tokio runtime.
//!
//! ```
//! use assent_guardian::{Answer, Client, DeviceInfo, DeviceKey, KeyKind, Push, PushCredentials, Ticket};
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let tenant = assent_sandbox::Sandbox::start(Default::default()).await?;
//! # let uri = tenant.enrollment_uri("auth0|1");
//! let client = Client::default();
//! let key = DeviceKey::generate(KeyKind::Rs256)?;
//! let device = DeviceInfo::new("Kiosk", PushCredentials::gcm("token-from-fcm"))?;
//! let enrollment = client.enroll(&Ticket::parse(&uri)?, &device, &key).await?.enrollment;
//!
//! # tenant.send_login("auth0|1")?;
//! # let payload = tenant.pushes("auth0|1")[0].to_string();
//! let push = Push::parse(&payload)?;
//! if let Some(consent) = client.consent(&enrollment, &key, &push).await? {
//!     println!("{:?}", consent.details.binding_message);
//! }
//! client.answer(&enrollment, &key, &push, &Answer::Approve).await?;
//! # Ok(()) }
//! ```
#![warn(missing_docs)]

mod answer;
mod client;
mod clock;
mod consent;
mod enrollment;
mod error;
mod exchange;
mod json;
mod jwt;
mod key;
mod link;
mod push;
mod reply;
mod server;
mod time;
mod totp;

/// What [`DeviceKey::from_signer`] takes.
pub mod keys {
    pub use assent_keys::{Algorithm, Error, Fault, KeyStore, PublicKey, Signer};
}

pub use answer::Answer;
#[doc(hidden)]
pub use answer::{FailedAnswer, Resolution};
pub use assent_net::{Error as NetworkError, Secret, Trust};
pub use client::Client;
pub use clock::Clock;
pub use consent::{Consent, Details};
pub use enrollment::{DeviceInfo, DeviceUpdate, Enrolled, Enrollment, PushCredentials};
pub use error::Error;
pub use json::Json;
pub use key::{DeviceKey, KeyKind};
pub use link::{Link, Name, Ticket};
pub use push::{PUSH_LIMIT, Place, Push, Software};
pub use server::Server;
pub use totp::Totp;
