//! The flags that describe a device that enrolls.

use assent_device::{EnrollOptions, PushCredentials};

use crate::args::key::Key;

#[derive(clap::Args)]
pub(crate) struct NewDevice {
    /// The name that the service shows for this device [default: Assent]
    #[arg(long)]
    name: Option<String>,
    /// Have pushes sent to this push token, which another program listens on
    #[arg(long, value_name = "TOKEN", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    push_token: Option<String>,
    /// The service that the push token is from
    #[arg(
        long,
        value_enum,
        ignore_case = true,
        default_value = "gcm",
        requires = "push_token"
    )]
    push_service: Service,
    /// The kind of key
    #[arg(long, value_enum, ignore_case = true, default_value = "rs256")]
    key: Key,
    /// Where the key is made: software, tpm, system, or 'pkcs11:token=NAME?module-path=FILE' [default: software]
    #[arg(long, value_name = "STORE")]
    key_store: Option<String>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Service {
    Gcm,
    Apns,
}

impl NewDevice {
    pub(crate) fn options(self) -> EnrollOptions {
        let mut options = EnrollOptions::default();
        (options.name, options.key) = (self.name, self.key.into());
        options.key_choice = self
            .key_store
            .as_deref()
            .map(Into::into)
            .unwrap_or_default();
        options.push = self.push_token.map(|token| match self.push_service {
            Service::Gcm => PushCredentials::gcm(token),
            Service::Apns => PushCredentials::apns(token),
        });
        options
    }
}
