//! The files that authenticators export. `docs/reference/code-files.md` has each format's limits.
//!
//! A password manager's file holds passwords too. So a reader's types name only what a code needs, and
//! no error quotes a file.

mod aegis;
mod andotp;
mod bitwarden;
mod ciphers;
mod contents;
mod detect;
mod ente;
mod error;
mod file;
mod freeotp;
mod google;
mod json;
mod kdf;
mod links;
mod proton;
mod raivo;
mod spreadsheet;
mod stratum;
mod two_fas;

pub use aegis::key::VaultKey;
pub use aegis::write::{write as write_aegis, write_with_key as write_aegis_with_key};
pub use contents::{Contents, Entry, Format, Part, PushAccount, Reason, Skipped};
pub use detect::{read, read_binary};
pub use error::FileError;
pub use file::{Encrypted, File};
pub use google::{fits as fits_google, write as write_google};
pub use links::write as write_links;
