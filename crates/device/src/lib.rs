//! An approving device: accounts sealed in a home folder, the inbox, the review, and history.
//!
//! It is the one API that every Assent shell calls, and builds on `assent-guardian` and
//! `assent-push`. It prints nothing and draws nothing. Every text that it gives for display has had
//! its hidden characters made visible. It needs a Tokio runtime.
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

mod account;
mod accounts;
mod answer;
mod biometrics;
mod clock_check;
mod device;
mod doctor;
mod enroll;
mod error;
mod export;
mod fcm;
mod history;
mod home;
mod inbox;
pub mod input;
mod native;
mod push_record;
mod request;
pub mod review;
mod set_aside;
mod settings;
mod text;

pub use account::{Account, AccountChange, Channel, Code, Colour};
pub use answer::{Approval, Proof, REASON_NOT_ME};
pub use assent_guardian::{Clock, Json, KeyKind, Link, Push, PushCredentials, Secret, Ticket, Trust};
pub use biometrics::Biometrics;
pub use device::{Device, Options, Status};
pub use doctor::{Check, Finding, Topic};
pub use enroll::{EnrollOptions, Enrolled};
pub use error::{Error, ErrorKind};
pub use export::{ExportFormat, Summary};
pub use fcm::FcmSetup;
pub use history::{Answer, HistoryEntry, Outcome};
pub use home::{Keyring, Lock, LockKind};
pub use inbox::{Event, Inbox, Reach};
pub use native::NativePush;
pub use request::Request;
pub use settings::Settings;
pub use text::{visible, visible_json};
