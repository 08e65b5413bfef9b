//! The application's side of a back-channel login (CIBA), at Auth0 or any other server: discovery,
//! asking, polling, and checking the ID token. It depends on no Assent crate but `assent-net`.
//!
//! ```
//! use assent_ciba::{Authentication, Client, Error, Request};
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let sandbox = assent_sandbox::Sandbox::start(Default::default()).await?;
//! # let ready = sandbox.ready().clone();
//! # let (domain, client_id, secret) = (ready.url, ready.client_id, ready.client_secret.unwrap());
//! let client = Client::new(&domain, &client_id, Authentication::SecretBasic(secret.into()), Default::default())?;
//! match client.authorize(&Request::new("auth0|1", "40-17-62")).await {
//!     Ok(pending) => println!("{}", client.wait(&pending).await?.access_token.expose()),
//!     // This user has enrolled no device.
//!     Err(error) => assert!(matches!(error, Error::Refused { status: 400, .. })),
//! }
//! # Ok(()) }
//! ```
#![warn(missing_docs)]

mod authentication;
mod client;
mod connection;
mod endpoints;
mod error;
mod mfa;
mod reply;
mod tokens;

pub use assent_net::{Error as NetworkError, Secret, Trust};
pub use authentication::Authentication;
pub use client::{Client, Pending, Request};
pub use error::Error;
#[doc(hidden)]
pub use mfa::{Association, MfaApi};
pub use tokens::Tokens;
