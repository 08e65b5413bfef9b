//! An approving device: accounts sealed in a home folder, the inbox, the review, and history.
//!
//! It is the one API that every Assent shell calls, and builds on `assent-guardian`,
//! `assent-privacyidea`, `assent-direct` and `assent-push`. It prints nothing and draws nothing. Every text that it
//! gives for display has had its hidden characters made visible.
//!
//! An app starts with a [`Session`], which holds all that a screen needs, and takes its texts from
//! [`Words`]. Underneath, a [`Device`] keeps the accounts and an [`Inbox`] receives their requests.
//!
//! ```
//! use assent_device::{Action, Device, EnrollOptions, Link, Lock, Options, Proof, Session, SessionOptions};
//! # #[tokio::main(flavor = "current_thread")]
//! # async fn main() -> Result<(), Box<dyn std::error::Error>> {
//! # let tenant = assent_sandbox::Sandbox::start(Default::default()).await?;
//! # let uri = tenant.enrollment_uri("auth0|1");
//! # let folder = tempfile::tempdir()?;
//! let device = Device::new(folder.path(), Options::default());
//! device.create_home(Lock::File).await?;
//! let session = Session::open(device, SessionOptions::default());
//! session.enroll(Link::parse(&uri)?, EnrollOptions::default()).await?;
//!
//! # tenant.send_login("auth0|1")?;
//! let mut snapshots = session.watch();
//! while let Some(snapshot) = snapshots.next().await {
//!     if let Some(request) = snapshot.pending.first() {
//!         println!("{} asks", request.review.account.label);
//!         assert!(request.actions.contains(&Action::Approve) && request.needs.is_empty());
//!         session.approve(&request.id, Proof::default()).await?;
//!         break;
//!     }
//! }
//! # assert_eq!(session.device().history().await?.len(), 1);
//! session.close().await;
//! # Ok(()) }
//! ```
//!
//! # Inside another app
//!
//! - Any executor can poll the futures. Under Tokio they use its runtime, which must have I/O and time
//!   enabled. Elsewhere they start one on a thread of its own.
//! - Any future may be dropped. An answer is then either not sent, or sent and recorded with its outcome.
//! - A [`Keyring`], [`Biometrics`] and a [`keys::Keeper`] may block, since none is called on an async thread.
//! - [`Session::pause`] lets go of the home's lock and of every connection.
//!
//! # Features
//!
//! All are on by default. Without one, what needs it is absent, or fails with a message that says so.
//!
//! | feature | adds |
//! |---|---|
//! | `backup` | Importing other apps' files, and writing backups. |
//! | `desktop` | The desktop's keyring. |
//! | `fcm` | Receiving through FCM on a desktop. A phone's own push service needs no feature. |
//! | `pkcs11` | Keys on tokens and smart cards. |
//! | `qr` | Reading QR codes from pictures. |
#![warn(missing_docs)]
#![cfg_attr(
    not(all(feature = "backup", feature = "fcm")),
    allow(dead_code, reason = "some stored types serve only a feature")
)]

mod accounts;
mod activity;
mod asker_home;
#[cfg(feature = "backup")]
pub mod backup;
mod blocking;
mod context;
mod delivery;
mod deprecated;
mod device;
mod doctor;
mod error;
mod format;
mod history;
mod home;
mod ids;
mod inbox;
pub mod input;
mod key_stores;
mod options;
mod owner;
mod requests;
pub mod review;
mod session;
mod settings;
mod text;
mod words;

/// What an app writes to keep accounts' keys in a store of its own: see [`Options::system_keys`].
pub mod keys {
    pub use assent_keys::{Error, Fault, Handle, Keeper, KeyStore};
}

pub use accounts::account::{Account, AccountChange, Channel, Code, CodeKind, Colour};
pub use accounts::adopt::adoption::{AdoptedKey, Adoption};
pub use accounts::enroll::options::{EnrollOptions, Enrolled};
pub use accounts::kind::{AccountKind, Validity};
pub use accounts::tokens::FcmSetup;
pub use accounts::trash::Trashed;
#[doc(hidden)]
pub use asker_home::{AskerHome, Paired};
pub use assent_guardian::{Clock, Json, KeyKind, Link, Name, Push, PushCredentials, Ticket};
pub use assent_net::{Secret, Trust};
pub use context::Status;
pub use delivery::native::NativePush;
#[expect(deprecated, reason = "programs still use it")]
pub use deprecated::REASON_NOT_ME;
pub use device::Device;
pub use doctor::check::{Check, Finding, Topic};
pub use error::{Cause, Ending, Error, ErrorKind, Remedy};
pub use history::entry::{Answer, HistoryEntry, Outcome, Verdict};
pub use history::export::ExportFormat;
pub use history::query::{Found, HistoryQuery};
pub use home::kind::{Lock, LockKind};
pub use home::lock::biometrics::Biometrics;
pub use home::lock::keyring::{Guard, Keyring};
pub use home::preferences::Preferences;
pub use ids::{AccountId, OfferId, RequestId};
pub use inbox::Inbox;
pub use inbox::event::{Event, Reach};
pub use inbox::pace::Pace;
pub use key_stores::choice::KeyChoice;
pub use key_stores::offers::KeyStoreOffer;
pub use key_stores::place::{KeyStore, KeyToken};
pub use options::Options;
pub use requests::approval::{Approval, Proof};
pub use requests::closed::Closed;
pub use requests::reason::Reason;
pub use requests::request::Request;
pub use review::summary::Summary;
pub use session::answers::NotRejected;
#[cfg(feature = "backup")]
pub use session::imports::ImportStep;
pub use session::offer::{Offer, RecoveryCode};
pub use session::pending::{Action, Need, Pending};
pub use session::snapshot::{ClosedRequest, Listed, Snapshot, Stage};
pub use session::{Session, SessionOptions, Snapshots};
pub use settings::Settings;
pub use text::{visible, visible_json};
pub use words::Words;
pub use words::lines::{Line, Role};
