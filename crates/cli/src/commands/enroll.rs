use std::path::{Path, PathBuf};

use assent_device::{Account, EnrollOptions, Error, Link, PushCredentials, input, visible};
use serde::Serialize;

use crate::args::key::Key;
use crate::context::Context;
use crate::io::files::read;
use crate::io::signals::finish_despite_interrupt;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  assent enroll 'otpauth://totp/…'\n  assent enroll screenshot.png\n  \
                        assent enroll TICKET --domain acme.guardian.auth0.com --push-token TOKEN"
)]
pub(crate) struct Enroll {
    /// An otpauth:// link, a bare ticket, a picture of a QR code, or - for standard input
    #[arg(value_name = "URI|TICKET|IMAGE|-")]
    source: String,
    /// The domain that issued a bare ticket
    #[arg(long)]
    domain: Option<String>,
    /// The name that the service shows for this device [default: Assent]
    #[arg(long)]
    name: Option<String>,
    /// Have pushes sent to this token, which something else listens on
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
    /// For privacyIDEA and eduMFA: certificate authorities that only this account trusts
    #[arg(long, value_name = "FILE")]
    account_ca: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Service {
    Gcm,
    Apns,
}

#[derive(Serialize)]
struct Enrolled<'a> {
    #[serde(flatten)]
    account: &'a Account,
    recovery_code: Option<&'a str>,
}

impl Enroll {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let link = self.link()?;
        input::preview(&link)?;
        let mut options = EnrollOptions::default();
        (options.name, options.key) = (self.name, self.key.into());
        options.push = self.push_token.map(|token| match self.push_service {
            Service::Gcm => PushCredentials::gcm(token),
            Service::Apns => PushCredentials::apns(token),
        });
        options.ca = self
            .account_ca
            .map(|path| read(&path, input::ca))
            .transpose()?;

        let device = context.device_with_home().await?;
        let enrolled = finish_despite_interrupt(device.enroll(link, options), || ()).await?;

        let (account, recovery_code) = (
            &enrolled.account,
            enrolled.recovery_code.as_ref().map(|code| code.expose()),
        );
        let mut text = format!(
            "Enrolled {} ({}) as {}.",
            account.label, account.user, account.id
        );
        if let Some(code) = recovery_code {
            text += &format!(
                "\nRecovery code: {}\nKeep it somewhere safe now: it is shown only this once.",
                visible(code)
            );
        }
        context.result(
            &Enrolled {
                account,
                recovery_code,
            },
            text,
        )
    }

    fn link(&self) -> Result<Link, Error> {
        let (path, domain) = (Path::new(&self.source), self.domain.as_deref());
        let is_a_files = |ending: &str| {
            [
                "png", "jpg", "jpeg", "webp", "bmp", "gif", "svg", "pdf", "txt",
            ]
            .contains(&&*ending.to_lowercase())
        };
        let names_a_file = !self.source.contains("://")
            && self
                .source
                .rsplit_once('.')
                .is_some_and(|(_, it)| is_a_files(it));
        if self.source == "-" || names_a_file || path.exists() {
            read(path, |source| input::link(source, domain))
        } else {
            input::link(self.source.as_bytes(), domain)
        }
    }
}
