use std::path::{Path, PathBuf};
use std::time::Duration;

use assent_device::backup::{Import, ImportReport};
use assent_device::{Error, ErrorKind, Secret, visible};
use indicatif::{ProgressBar, ProgressStyle};

use crate::context::Context;
use crate::io::files::read;
use crate::io::output::note;
use crate::io::secrets::{FILE_PASSWORD, from_environment, passphrase};
use crate::prompt::question::{agrees, has_a_person};
use crate::render::backup::{codes, import_lines};

const TRIES: usize = 3;

#[derive(clap::Args)]
#[command(
    after_help = "It reads Google Authenticator's QR codes and links, lists of links, a password manager's CSV, \
                        and the files of Aegis, 2FAS, Ente Auth, Bitwarden, Proton Authenticator, andOTP, \
                        FreeOTP+, Raivo and Stratum. A file's password comes from \
                        ASSENT_FILE_PASSWORD, or is asked for in the terminal."
)]
pub(crate) struct Arguments {
    /// Exports, pictures of their QR codes, or - for standard input
    #[arg(value_name = "FILE", required = true)]
    files: Vec<PathBuf>,
    /// Show what would be added, and add nothing
    #[arg(long)]
    dry_run: bool,
    /// In a terminal, add them without asking
    #[arg(long, short, conflicts_with = "dry_run")]
    yes: bool,
    /// Go on although parts of Google Authenticator's export are missing
    #[arg(long)]
    partial: bool,
}

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let mut import = Import::default();
        for path in &self.files {
            read(path, |source| import.read(source))?;
            unlock(&mut import, path).map_err(|error| error.at(&path.to_string_lossy()))?;
        }
        if !self.partial && !self.dry_run {
            import.check_whole()?;
        }
        let is_new = context.locked_device()?.status().await?.lock.is_none();
        let mut device = context.device().await?;
        let asks = has_a_person() && !self.yes;
        // With nothing to add, no home is made.
        if self.dry_run || asks || is_new {
            let preview = device.preview_import(import.clone()).await?;
            let count = codes(preview.added.len());
            if self.dry_run {
                return print_report(context, &preview, format!("It would add {count}."));
            }
            if !preview.changes_anything() {
                return print_report(context, &preview, "Added 0 codes.".into());
            }
            if asks {
                note(import_lines(&preview).join("\n"));
                let question = match preview.added.is_empty() {
                    true => "Move the counters forward?".into(),
                    false => format!("Add {count}?"),
                };
                if !agrees(&question) {
                    return context.result(&ImportReport::default(), "Nothing was added.");
                }
            }
        }
        if is_new {
            device = context.device_with_home().await?;
        }
        let report = device.import(import).await?;
        let added = format!("Added {}.", codes(report.added.len()));
        if asks {
            context.result(&report, added)
        } else {
            print_report(context, &report, added)
        }
    }
}

fn print_report(context: &Context, report: &ImportReport, last_line: String) -> Result<(), Error> {
    context.result(
        report,
        [import_lines(report), vec![last_line]].concat().join("\n"),
    )
}

/// Opens the file that was just read, if it is encrypted.
fn unlock(import: &mut Import, path: &Path) -> Result<(), Error> {
    let prompt = format!("Password of {}: ", visible(&path.to_string_lossy()));
    let mut tries_left = if from_environment(FILE_PASSWORD).is_some() {
        1
    } else {
        TRIES
    };
    while import.locked_by().is_some() {
        let Some(password) = passphrase(FILE_PASSWORD, &prompt)? else {
            break;
        };
        tries_left -= 1;
        match with_progress(import, &password) {
            Err(error) if error.kind() == ErrorKind::WrongFilePassword && tries_left > 0 => {
                note(error)
            }
            other => other?,
        }
    }
    import.check_unlocked()
}

/// A key derivation can't say how far it is, so this shows the time that it has taken.
fn with_progress(import: &mut Import, password: &Secret) -> Result<(), Error> {
    let style = ProgressStyle::with_template("{spinner} Checking the password… {elapsed}");
    let progress = ProgressBar::new_spinner()
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
    progress.enable_steady_tick(Duration::from_millis(100));
    let opened = import.unlock(password);
    progress.finish_and_clear();
    opened
}
