//! The flags that make an account of a key that a site shows as text.

use assent_device::Secret;
use assent_device::input::TypedKey;

#[derive(clap::Args)]
#[command(next_help_heading = "Options for a key that a site shows as text")]
pub(crate) struct KeyFlags {
    /// Take the source as a key for one-time codes, at the service of this name
    #[arg(long, value_name = "NAME", conflicts_with = "domain")]
    pub(crate) service: Option<String>,
    /// Your name or address there
    #[arg(long, requires = "service")]
    user: Option<String>,
    /// The kind of code [default: totp]
    #[arg(long, requires = "service", value_parser = ["totp", "hotp", "steam"])]
    kind: Option<String>,
    /// SHA1, SHA256 or SHA512 [default: SHA1]
    #[arg(long, requires = "service", value_name = "HASH")]
    algorithm: Option<String>,
    /// 6, 7 or 8 [default: 6]
    #[arg(long, requires = "service", value_name = "N")]
    digits: Option<u32>,
    /// How long each code lasts [default: 30]
    #[arg(long, requires = "service", value_name = "SECONDS")]
    period: Option<u32>,
    /// For hotp: the counter of the first code [default: 0]
    #[arg(long, requires = "service", value_name = "N")]
    counter: Option<u64>,
}

impl KeyFlags {
    pub(crate) fn with(&self, secret: Secret) -> TypedKey {
        TypedKey {
            service: self.service.clone().unwrap_or_default(),
            user: self.user.clone().unwrap_or_default(),
            secret,
            kind: self.kind.clone(),
            algorithm: self.algorithm.clone(),
            digits: self.digits,
            period: self.period,
            counter: self.counter,
        }
    }
}
