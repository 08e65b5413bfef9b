//! The options that every command takes, and the device that they lead to.

use std::fs::File;
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};

use assent_device::{Device, Error, ErrorKind, Lock, LockKind, Options, Secret, Trust, input};

use crate::output::note;

#[derive(clap::Args)]
#[command(next_help_heading = "Options for every command")]
pub(crate) struct Context {
    /// The folder that holds the accounts [default: assent-cli in your data folder]
    #[arg(long, global = true, env = "ASSENT_HOME", value_name = "FOLDER", hide_env_values = true)]
    home: Option<std::ffi::OsString>,
    /// Print results as JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,
    /// Also trust the certificate authorities in this PEM file
    #[arg(long, global = true, env = "ASSENT_CA_FILE", value_name = "FILE", hide_env_values = true)]
    ca: Option<std::ffi::OsString>,
    /// Log what happens to standard error; twice for more
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    pub(crate) verbose: u8,
}

impl Context {
    /// The device, not yet unlocked.
    pub(crate) fn locked_device(&self) -> Result<Device, Error> {
        let home = given(&self.home).or_else(|| Some(dirs::data_local_dir()?.join("assent-cli")));
        let home =
            home.ok_or_else(|| Error::new(ErrorKind::Usage, "This user has no data folder. Give --home."))?;
        let mut options = Options::default();
        options.trust = self.trust()?;
        Ok(Device::new(home, options))
    }

    pub(crate) async fn device(&self) -> Result<Device, Error> {
        let device = self.locked_device()?;
        if device.status().await?.locked
            && let Some(passphrase) = passphrase("ASSENT_PASSPHRASE", "Passphrase: ")?
        {
            device.unlock(passphrase).await?;
        }
        Ok(device)
    }

    /// The device, with a home that is made now if there was none.
    pub(crate) async fn device_with_home(&self) -> Result<Device, Error> {
        let device = self.locked_device()?;
        if device.status().await?.lock.is_some() {
            return self.device().await;
        }
        let lock = from_environment("ASSENT_PASSPHRASE").map_or(Lock::Automatic, Lock::Passphrase);
        if device.set_lock(lock).await? == LockKind::File {
            note(format_args!(
                "No system keyring is usable, so the key that seals {} is in a file there, which only you can \
                 read. To protect it with a passphrase, run `assent lock passphrase`.",
                device.home().display()
            ));
        }
        Ok(device)
    }

    pub(crate) fn trust(&self) -> Result<Trust, Error> {
        match given(&self.ca) {
            Some(path) => {
                read(&path, |file| Ok(Trust::default().with_ca(&input::text(file, input::TEXT_LIMIT)?)?))
            }
            None => Ok(Trust::default()),
        }
    }
}

/// Reads a file, or standard input for `-`. An error names which.
pub(crate) fn read<T>(
    path: &Path,
    parse: impl FnOnce(Box<dyn Read>) -> Result<T, Error>,
) -> Result<T, Error> {
    if path == Path::new("-") {
        return parse(Box::new(std::io::stdin()));
    }
    let file = File::open(path).map_err(|error| {
        let name = path.to_string_lossy();
        // Someone may have put the content in place of the file's name, and it may hold a token.
        let name =
            if name.len() > 300 || name.contains(['{', '\n']) { "with that name".into() } else { name };
        Error::new(
            ErrorKind::BadFile,
            format!("Could not open the file {name}: {error}. Give a path, or - for standard input."),
        )
    })?;
    parse(Box::new(file)).map_err(|error| Error::new(error.kind(), format!("{}: {error}", path.display())))
}

pub(crate) fn read_text(path: &Path) -> Result<String, Error> {
    read(path, |file| input::text(file, input::TEXT_LIMIT))
}

/// From the environment or, if there is a terminal, from the person at it.
pub(crate) fn passphrase(variable: &str, prompt: &str) -> Result<Option<Secret>, Error> {
    match from_environment(variable) {
        None if std::io::stdin().is_terminal() => {
            rpassword::prompt_password(prompt).map(|typed| Some(typed.into())).map_err(|error| {
                Error::new(
                    ErrorKind::Locked,
                    format!("Could not ask for the passphrase: {error}. Set {variable}."),
                )
            })
        }
        found => Ok(found),
    }
}

pub(crate) fn from_environment(variable: &str) -> Option<Secret> {
    std::env::var(variable).ok().filter(|value| !value.is_empty()).map(Secret::from)
}

/// CI systems set a variable to nothing where it has no value.
fn given(path: &Option<std::ffi::OsString>) -> Option<PathBuf> {
    path.as_ref().filter(|path| !path.is_empty()).map(PathBuf::from)
}
