use std::path::{Path, PathBuf};

use assent_device::{Error, Link, input};

use crate::args::new_device::NewDevice;
use crate::args::typed_key::KeyFlags;
use crate::context::Context;
use crate::io::files::{read, read_text};
use crate::io::secrets::{RELAY_TOKEN, from_environment};
use crate::prompt::pin;
use crate::render::enrolled::print_enrolled;

#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  assent enroll 'otpauth://totp/…'\n  assent enroll screenshot.png\n  assent enroll - --service Mail\n  \
                        assent enroll TICKET --domain acme.guardian.auth0.com --push-token TOKEN"
)]
pub(crate) struct Enroll {
    /// An otpauth:// link, a bare ticket or key, a picture of a QR code, or - for standard input
    #[arg(value_name = "URI|TICKET|IMAGE|-")]
    source: String,
    /// The domain that issued a bare ticket, or one to use in place of a link's
    #[arg(long)]
    domain: Option<String>,
    #[command(flatten)]
    device: NewDevice,
    /// For privacyIDEA, eduMFA and a pairing: certificate authorities that only this account trusts
    #[arg(long, value_name = "FILE")]
    account_ca: Option<PathBuf>,
    #[command(flatten)]
    typed: KeyFlags,
}

impl Enroll {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let link = self.link()?;
        input::preview(&link)?;
        let mut options = self.device.options();
        options.relay_token = from_environment(RELAY_TOKEN);
        options.ca = self
            .account_ca
            .map(|path| read(&path, input::ca))
            .transpose()?;

        let device = context.device_with_home().await?;
        let enrolled = pin::enroll(&device, link, options).await?;
        print_enrolled(context, &enrolled.account, enrolled.recovery_code.as_ref())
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
        let is_read = self.source == "-" || names_a_file || path.exists();
        if self.typed.service.is_some() {
            let secret = if is_read {
                read_text(path)?
            } else {
                self.source.clone()
            };
            self.typed.with(secret.into()).link()
        } else if is_read {
            read(path, |source| input::link(source, domain))
        } else {
            input::link(self.source.as_bytes(), domain)
        }
    }
}
