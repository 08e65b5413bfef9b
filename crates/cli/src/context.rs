//! The options that every command takes, and the device that they lead to.

use std::fmt::Display;
use std::io::IsTerminal;
use std::path::PathBuf;

use assent_device::{Device, Error, ErrorKind, Lock, LockKind, Options, Secret, Trust, input};
use serde::Serialize;

use crate::io::advice::advised;
use crate::io::files::read;
use crate::io::output::{json_line, note, print, recovery_lines};
use crate::io::redact::redacted;
use crate::io::secrets::{PIN, from_environment, passphrase};

#[derive(clap::Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Context {
    /// The home: the folder that holds the accounts [default: assent-cli in your data folder]
    #[arg(
        long,
        global = true,
        env = "ASSENT_HOME",
        value_name = "FOLDER",
        hide_env_values = true
    )]
    home: Option<std::ffi::OsString>,
    /// Print results as JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Also trust the certificate authorities in this PEM file
    #[arg(
        long,
        global = true,
        env = "ASSENT_CA_FILE",
        value_name = "FILE",
        hide_env_values = true
    )]
    ca: Option<std::ffi::OsString>,
    /// Log what happens to standard error; twice for more
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    pub(crate) verbose: u8,
}

impl Context {
    /// The device, not yet unlocked.
    pub(crate) fn locked_device(&self) -> Result<Device, Error> {
        let home = self
            .named_home()
            .or_else(|| Some(dirs::data_local_dir()?.join("assent-cli")));
        let home = home.ok_or_else(|| {
            Error::new(
                ErrorKind::Usage,
                "This user has no data folder. Give --home.",
            )
        })?;
        let mut options = Options::default();
        options.trust = self.trust()?;
        options.pin = from_environment(PIN);
        options.pin_token = from_environment("ASSENT_PIN_TOKEN").map(|name| name.expose().into());
        if std::io::stdin().is_terminal() {
            options.keyring_patience = Options::PATIENCE_FOR_A_PERSON;
        }
        Ok(Device::new(home, options))
    }

    pub(crate) async fn device(&self) -> Result<Device, Error> {
        Ok(self.device_and_passphrase().await?.0)
    }

    /// The device, and the passphrase that unlocked it.
    pub(crate) async fn device_and_passphrase(&self) -> Result<(Device, Option<Secret>), Error> {
        let device = self.locked_device()?;
        if !device.status().await?.locked {
            return Ok((device, None));
        }
        let given = passphrase("ASSENT_PASSPHRASE", "Passphrase: ")?;
        if let Some(given) = &given {
            device.unlock(given.clone()).await?;
        }
        Ok((device, given))
    }

    /// The device, with a home that is made now if there was none.
    pub(crate) async fn device_with_home(&self) -> Result<Device, Error> {
        let device = self.locked_device()?;
        if device.status().await?.lock.is_some() {
            return self.device().await;
        }
        let lock = from_environment("ASSENT_PASSPHRASE").map_or(Lock::Automatic, Lock::Passphrase);
        if device.create_home(lock).await? == LockKind::File {
            note(format_args!(
                "No system keyring is usable, so the key that seals {} is in a file there, which only you can \
                 read. To protect it with a passphrase, run `assent lock passphrase`.",
                device.home().display()
            ));
        }
        Ok(device)
    }

    /// Prints `data` as one line of JSON with `--json`, and else `text`.
    pub(crate) fn result(&self, data: &impl Serialize, text: impl Display) -> Result<(), Error> {
        if self.json {
            print(json_line(data)?)
        } else {
            print(text)
        }
    }

    /// As [`Self::result`], for what has been done and stays done. A failure to print says so.
    pub(crate) fn done(
        &self,
        data: &impl Serialize,
        text: impl Display,
        what: &str,
    ) -> Result<(), Error> {
        self.result(data, text)
            .map_err(|error| error.and(&format!("The work itself is done: {what}")))
    }

    /// Prints text that `--json` leaves out.
    pub(crate) fn text(&self, text: impl Display) -> Result<(), Error> {
        if self.json { Ok(()) } else { print(text) }
    }

    pub(crate) fn report(&self, error: &Error) {
        // On a line of its own, so that whoever logs or shares the error can leave it out.
        if let Some(code) = error.recovery_code() {
            note(recovery_lines(code));
        }
        let error = advised(error.clone());
        match json_line(&error) {
            Ok(line) if self.json => note(redacted(&line)),
            _ => note(redacted(&format!("error: {error}"))),
        }
    }

    pub(crate) fn named_home(&self) -> Option<PathBuf> {
        given(&self.home)
    }

    pub(crate) fn ca_file(&self) -> Option<PathBuf> {
        given(&self.ca)
    }

    pub(crate) fn trust(&self) -> Result<Trust, Error> {
        match self.ca_file() {
            Some(path) => read(&path, |file| {
                Ok(Trust::default().with_ca(&input::text(file, input::TEXT_LIMIT)?)?)
            }),
            None => Ok(Trust::default()),
        }
    }
}

/// CI systems set a variable to nothing where it has no value.
fn given(path: &Option<std::ffi::OsString>) -> Option<PathBuf> {
    path.as_ref()
        .filter(|path| !path.is_empty())
        .map(PathBuf::from)
}
