use std::path::PathBuf;

use assent_device::{AccountChange, Channel, Error, ErrorKind, input};
use clap::builder::BoolishValueParser;

use crate::args::account::Which;
use crate::context::Context;
use crate::io::files::read;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("change").required(true).multiple(true))]
pub(crate) struct Set {
    #[command(flatten)]
    which: Which,
    /// Approve only requests whose details the server has confirmed
    #[arg(long, group = "change", value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    require_confirmed_details: Option<bool>,
    /// Hide a short binding message, and demand that it be typed
    #[arg(long, group = "change", value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    typed_matching: Option<bool>,
    /// For privacyIDEA and eduMFA: certificate authorities that only this account trusts
    #[arg(long, group = "change", value_name = "FILE|none")]
    account_ca: Option<PathBuf>,
}

impl Set {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (device, account) = self.which.find(context).await?;
        if account.host.is_none() && account.problem.is_none() {
            let message = format!(
                "The account {} only makes one-time codes, and gets no requests.",
                account.id
            );
            return Err(Error::new(ErrorKind::Unsupported, message));
        }
        let mut change = AccountChange::default();
        change.require_confirmed_details = self.require_confirmed_details;
        change.typed_matching = self.typed_matching;
        change.ca = match self.account_ca {
            Some(path) if path.as_os_str() == "none" => Some(String::new()),
            Some(path) => Some(read(&path, input::ca)?),
            None => None,
        };
        let account = device.change(&account.id, change).await?;
        let word = |is_on| if is_on { "on" } else { "off" };
        if account.channel == Some(Channel::Poll) {
            return context.result(
                &account,
                format_args!(
                    "{}: a CA of its own: {}.",
                    account.id,
                    word(account.has_own_ca)
                ),
            );
        }
        let (confirmed, typed) = (
            word(account.require_confirmed_details),
            word(account.typed_matching),
        );
        context.result(
            &account,
            format_args!(
                "{}: confirmed details only: {confirmed}. Typed matching: {typed}.",
                account.id
            ),
        )
    }
}
