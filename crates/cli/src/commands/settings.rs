use std::path::PathBuf;

use assent_device::{Device, Error, ErrorKind, Preferences, Secret, Settings};
use clap::builder::BoolishValueParser;
use serde::Serialize;

use crate::args::period::{Period, days, minutes};
use crate::context::Context;
use crate::io::output::note;
use crate::io::secrets::{FILE_PASSWORD, from_environment, new_secret};
use crate::render::switch::on_or_off;
use crate::render::table::table;

#[derive(clap::Args)]
#[command(
    after_help = "With no flag, it prints them. For the app's own, give its home with --home."
)]
pub(crate) struct Arguments {
    /// Have the app lock after this many idle minutes, or "never"
    #[arg(long, value_name = "MINUTES", value_parser = minutes)]
    lock_after: Option<Period>,
    /// Demand the passphrase, or the biometric check, at each approval
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    confirm_each_approval: Option<bool>,
    /// Keep answers for this many days, or "always"
    #[arg(long, value_name = "DAYS", value_parser = days)]
    keep_history: Option<Period>,
    /// Have the app show a one-time code only when it is asked for
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    hide_codes: Option<bool>,
    /// The app's language, such as de, or "system"
    #[arg(long, value_name = "CODE")]
    language: Option<String>,
    /// The app's text size, from 100 to 200
    #[arg(long, value_name = "PERCENT")]
    text_size: Option<u32>,
    /// Start the app when you log in, on its usual home
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    start_at_login: Option<bool>,
    /// Write an encrypted backup there after every change. Its password comes from ASSENT_FILE_PASSWORD, or is asked for
    #[arg(long, value_name = "FOLDER|none")]
    backup_folder: Option<PathBuf>,
}

#[derive(Clone, Serialize)]
struct All {
    #[serde(flatten)]
    settings: Settings,
    #[serde(flatten)]
    preferences: Preferences,
    /// The desktop keeps this one, not the home.
    start_at_login: bool,
    backup_folder: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    backup_problem: Option<Error>,
}

impl Arguments {
    pub(super) async fn run(mut self, context: &Context) -> Result<(), Error> {
        let (mut device, passphrase) = context.device_and_passphrase().await?;
        let before = All {
            settings: device.settings().await?,
            preferences: device.preferences(),
            start_at_login: assent_login::is_on().unwrap_or(false),
            backup_folder: None,
            backup_problem: None,
        };
        let sets_preferences = self.language.is_some() || self.text_size.is_some();
        let backup_folder = self.backup_folder.take();
        let mut after = self.applied_to(before.clone());
        after.preferences.check()?;
        if after.start_at_login != before.start_at_login {
            start_at_login(after.start_at_login)?;
        }
        let changes_the_home = after.settings != before.settings
            || after.preferences != before.preferences
            || backup_folder.is_some();
        if changes_the_home && device.status().await?.lock.is_none() {
            device = context.device_with_home().await?;
        }
        if let Some(folder) = backup_folder {
            back_up_to(&device, folder, passphrase.clone()).await?;
        }
        if after.settings != before.settings {
            device
                .set_settings(after.settings.clone(), passphrase)
                .await?;
        }
        let problem = device.preferences_problem();
        if let Some(problem) = &problem {
            note(format_args!("warning: {problem}"));
        }
        if after.preferences != before.preferences || sets_preferences && problem.is_some() {
            device.set_preferences(after.preferences.clone()).await?;
        }
        if let Some(backup) = device.automatic_backup().await? {
            (after.backup_folder, after.backup_problem) = (Some(backup.folder), backup.problem);
        }
        if let Some(problem) = &after.backup_problem {
            note(format_args!(
                "warning: the last automatic backup failed. {problem}"
            ));
        }
        context.result(&after, describe(&after))
    }

    fn applied_to(self, mut all: All) -> All {
        let All {
            settings,
            preferences,
            start_at_login,
            ..
        } = &mut all;
        *start_at_login = self.start_at_login.unwrap_or(*start_at_login);
        settings.lock_after_minutes = self
            .lock_after
            .map_or(settings.lock_after_minutes, |it| it.0);
        settings.confirm_each_approval = self
            .confirm_each_approval
            .unwrap_or(settings.confirm_each_approval);
        settings.history_days = self.keep_history.map_or(settings.history_days, |it| it.0);
        settings.hide_codes = self.hide_codes.unwrap_or(settings.hide_codes);
        preferences.text_size = self.text_size.unwrap_or(preferences.text_size);
        if let Some(language) = self.language {
            preferences.language = (language != "system").then_some(language);
        }
        all
    }
}

async fn back_up_to(
    device: &Device,
    folder: PathBuf,
    passphrase: Option<Secret>,
) -> Result<(), Error> {
    if folder.as_os_str() == "none" {
        return device.stop_automatic_backups().await;
    }
    // A home that has only just been made was not unlocked with it.
    let passphrase = passphrase.or_else(|| from_environment("ASSENT_PASSPHRASE"));
    let password = new_secret(FILE_PASSWORD, "backup password")?;
    device
        .back_up_automatically(folder, password, passphrase)
        .await
}

fn start_at_login(on: bool) -> Result<(), Error> {
    let changed = if on {
        let app = assent_login::find_app().ok_or_else(|| {
            Error::new(
                ErrorKind::Usage,
                "The app was not found. Install it, or put the folder of assent-app on the PATH.",
            )
        })?;
        assent_login::turn_on(&app)
    } else {
        assent_login::turn_off()
    };
    changed.map_err(|error| {
        Error::new(ErrorKind::BadFile, format!("The desktop's login entry could not be changed: {error}. Check its folder's permissions."))
    })
}

fn describe(
    All {
        settings,
        preferences,
        start_at_login,
        backup_folder,
        ..
    }: &All,
) -> String {
    let period =
        |count: Option<u32>, endless: &str| count.map_or(endless.into(), |it| it.to_string());
    let rows = [
        ("lock-after", period(settings.lock_after_minutes, "never")),
        (
            "confirm-each-approval",
            on_or_off(settings.confirm_each_approval),
        ),
        ("keep-history", period(settings.history_days, "always")),
        ("hide-codes", on_or_off(settings.hide_codes)),
        (
            "language",
            preferences.language.clone().unwrap_or("system".into()),
        ),
        ("text-size", preferences.text_size.to_string()),
        ("start-at-login", on_or_off(*start_at_login)),
        (
            "backup-folder",
            backup_folder.clone().unwrap_or("none".into()),
        ),
    ];
    table(
        ["SETTING", "VALUE"],
        rows.into_iter().map(|(name, value)| [name.into(), value]),
    )
}
