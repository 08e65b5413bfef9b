//! An approving device: accounts sealed in a home folder, the inbox, the review, and history.
//!
//! It is the one API that every Assent shell calls, and builds on `assent-guardian`,
//! `assent-privacyidea` and `assent-push`. It prints nothing and draws nothing. Every text that it
//! gives for display has had its hidden characters made visible. It needs a Tokio runtime.
//!
//! ```
//! use assent_device::{Device, EnrollOptions, Link, Lock, Options, Proof, Push};
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let tenant = assent_sandbox::Sandbox::start(Default::default()).await?;
//! # let uri = tenant.enrollment_uri("auth0|1");
//! # let folder = tempfile::tempdir()?;
//! let device = Device::new(folder.path(), Options::default());
//! device.set_lock(Lock::File).await?;
//! device.enroll(Link::parse(&uri)?, EnrollOptions::default()).await?;
//!
//! # tenant.send_login("auth0|1")?;
//! # let payload = tenant.pushes("auth0|1")[0].to_string();
//! let request = device.review(Push::parse(&payload)?).await?;
//! println!("{} asks", request.review().account.label);
//! let approval = device.approval(&request, Proof::default()).await?;
//! device.approve(approval).await?;
//! # assert_eq!(device.history().await?.len(), 1);
//! # Ok(()) }
//! ```
#![warn(missing_docs)]

mod accounts;
#[doc(hidden)]
pub mod backup;
mod blocking;
mod context;
mod delivery;
mod device;
mod doctor;
mod error;
mod format;
mod history;
mod home;
mod inbox;
pub mod input;
mod key_stores;
mod options;
mod owner;
mod requests;
pub mod review;
mod settings;
mod text;

pub use accounts::account::{Account, AccountChange, Channel, Code, CodeKind, Colour};
pub use accounts::enroll::options::{EnrollOptions, Enrolled};
pub use accounts::tokens::FcmSetup;
pub use assent_guardian::{
    Clock, Json, KeyKind, Link, Push, PushCredentials, Secret, Ticket, Trust,
};
pub use context::Status;
pub use delivery::native::NativePush;
pub use device::Device;
pub use doctor::check::{Check, Finding, Topic};
pub use error::{Error, ErrorKind, Remedy};
pub use history::entry::{Answer, HistoryEntry, Outcome, Verdict};
pub use history::export::ExportFormat;
pub use home::kind::{Lock, LockKind};
pub use home::lock::biometrics::Biometrics;
#[doc(hidden)]
pub use home::lock::keyring::Guard;
pub use home::lock::keyring::Keyring;
pub use home::preferences::Preferences;
pub use inbox::Inbox;
pub use inbox::event::{Event, Reach};
pub use inbox::pace::Pace;
#[doc(hidden)]
pub use key_stores::offers::KeyStoreOffer;
pub use key_stores::place::{KeyStore, KeyToken};
pub use options::Options;
pub use requests::approval::{Approval, Proof};
pub use requests::request::Request;
pub use requests::sender::REASON_NOT_ME;
pub use review::summary::Summary;
pub use settings::Settings;
pub use text::{visible, visible_json};
