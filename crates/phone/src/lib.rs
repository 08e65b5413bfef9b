//! Assent's Tauri plugin for Android and iOS. Its Kotlin and Swift only carry bytes and tokens; what
//! to do with them is decided here, in Rust that builds and is tested on any machine.
//!
//! It builds on `assent-device`, and is not an interface for other programs.
//!
//! ```
//! use assent_phone::{Native, Phone};
//! use serde_json::{Value, json};
//!
//! struct Android;
//! impl Native for Android {
//!     fn call(&self, _command: Value) -> Result<Value, String> {
//!         Ok(json!({"path": "/data/no_backup/home"}))
//!     }
//! }
//! assert!(Phone::new(Android).home().unwrap().ends_with("home"));
//! ```
#![doc(hidden)]
#![warn(missing_docs)]

mod bridge;
mod keystore;
mod phone;
#[cfg(mobile)]
mod plugin;
mod wire;

pub use bridge::{News, Standing};
pub use keystore::AndroidKeystore;
pub use phone::{Native, Phone};
#[cfg(mobile)]
pub use plugin::init;
