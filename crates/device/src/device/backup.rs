//! What a device can do with the `backup` feature.

use std::path::PathBuf;

use assent_net::Secret;

use crate::backup::{
    AutomaticBackup, BackupStatus, Export, ExportKind, ExportReport, GoogleExport, Import,
    ImportReport, automatic, export, import, save, status,
};
use crate::device::Device;
use crate::error::Error;

/// Importing and exporting.
impl Device {
    /// What [`Self::import`] would do. It makes no home.
    pub async fn preview_import(&self, files: Import) -> Result<ImportReport, Error> {
        self.run(import::preview(&self.context, files)).await
    }

    /// Adds every code that is new or, after a failure or a crash, none.
    pub async fn import(&self, files: Import) -> Result<ImportReport, Error> {
        self.change_accounts(|context| async move { import::import(&context, files).await })
            .await
    }

    /// Makes a file's content. It demands what [`Self::check_owner`] does.
    pub async fn export(
        &self,
        kind: ExportKind,
        passphrase: Option<Secret>,
    ) -> Result<Export, Error> {
        self.run(export::export(&self.context, kind, passphrase))
            .await
    }

    /// Writes that to a private file, atomically, and reads it back.
    pub async fn save_export(
        &self,
        export: Export,
        path: PathBuf,
        replace: bool,
    ) -> Result<ExportReport, Error> {
        self.change_home(|context| async move { save::save(&context, export, path, replace).await })
            .await
    }

    /// The same for a caller that had to write and read the file itself.
    pub async fn confirm_export(
        &self,
        export: Export,
        read_back: &[u8],
    ) -> Result<ExportReport, Error> {
        self.run(save::confirm(&self.context, export, read_back))
            .await
    }

    /// The codes for Google Authenticator. It demands what [`Self::check_owner`] does.
    pub async fn export_for_google(
        &self,
        passphrase: Option<Secret>,
    ) -> Result<GoogleExport, Error> {
        self.run(export::for_google(&self.context, passphrase))
            .await
    }

    /// Writes a backup to this folder now, and another after every change to the accounts, and keeps the last
    /// ten. The password is not stored. It demands what [`Self::check_owner`] does.
    pub async fn back_up_automatically(
        &self,
        folder: PathBuf,
        password: Secret,
        passphrase: Option<Secret>,
    ) -> Result<(), Error> {
        self.change_home(|context| async move {
            automatic::turn_on(&context, folder, password, passphrase).await
        })
        .await
    }

    /// Makes no more of those. The files stay.
    pub async fn stop_automatic_backups(&self) -> Result<(), Error> {
        self.change_home(|context| async move { automatic::turn_off(&context).await })
            .await
    }

    /// How they stand, if they are on. One that fails shows here, and never fails its change.
    pub async fn automatic_backup(&self) -> Result<Option<AutomaticBackup>, Error> {
        self.run(automatic::status(&self.context)).await
    }

    /// Makes the automatic backup that is due, if one is.
    pub async fn retry_automatic_backup(&self) -> Result<(), Error> {
        self.change_home(|context| async move { automatic::catch_up(&context).await })
            .await
    }

    /// How many codes no backup holds.
    pub async fn backup_status(&self) -> Result<BackupStatus, Error> {
        self.run(status::status(&self.context)).await
    }
}
