//! Bringing codes in from other apps, and taking them out.
//!
//! Gather files in an [`Import`], and pass it to [`Device::import`](crate::Device::import). For a backup,
//! pass what [`Device::export`](crate::Device::export) gives to [`Device::save_export`](crate::Device::save_export).

pub(crate) mod automatic;
pub(crate) mod export;
mod files;
mod folder;
pub(crate) mod import;
mod private_file;
mod report;
pub(crate) mod save;
pub(crate) mod status;

pub use automatic::AutomaticBackup;
pub use export::{Export, ExportKind, GoogleExport};
pub use files::Import;
pub use report::{
    ExportReport, ImportReport, ImportedEntry, MissingParts, PushOnly, SkipReason, SkippedEntry,
};
pub use save::check_place;
pub use status::BackupStatus;
