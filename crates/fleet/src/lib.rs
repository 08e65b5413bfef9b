//! Scripted devices for testing: rules, many devices in one process, a control API, and load runs.
//!
//! It builds on `assent-device` and `assent-ciba`. Its stable interfaces are the rules file, the
//! control API and the command line, as `docs/test/` describes; the Rust items serve those.
//!
//! ```
//! let mistake = assent_fleet::Rules::parse("[[rule]]\nanswer = \"maybe\"").unwrap_err();
//! assert!(mistake.to_string().starts_with("line 2"));
//! ```
#![doc(hidden)]
#![warn(missing_docs)]

mod api;
mod callbacks;
mod enroll;
mod fleet;
mod health;
mod load;
mod mail;
mod report;
mod respond;
mod rules;
mod simulation;

pub use api::ControlApi;
pub use callbacks::{callback_url, deliver_callbacks};
pub use enroll::{Enroller, Tally, clean, devices_at, read_links};
pub use fleet::Fleet;
pub use health::check_health;
pub use load::Load;
pub use mail::HandledMail;
pub use report::Report;
pub use respond::{Handled, respond};
pub use rules::{Rule, Rules, Ruling};
pub use simulation::{Observer, Simulation};
