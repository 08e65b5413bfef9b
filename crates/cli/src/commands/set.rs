use std::num::NonZeroUsize;
use std::path::PathBuf;

use assent_device::{Account, AccountChange, Channel, Colour, Error, ErrorKind, input};
use clap::builder::BoolishValueParser;

use crate::args::account::Which;
use crate::context::Context;
use crate::io::files::read;
use crate::render::switch::on_or_off;

#[derive(clap::Args)]
#[command(after_help = "With no flag, it prints the account's settings.")]
pub(crate) struct Set {
    #[command(flatten)]
    which: Which,
    /// The name that Assent shows for it; an empty one brings the service's back
    #[arg(long, value_name = "TEXT")]
    label: Option<String>,
    /// Its colour in the app: teal, blue, violet, rose, amber or slate
    #[arg(long, value_parser = colour)]
    colour: Option<Colour>,
    /// A note about it; an empty one removes it
    #[arg(long, value_name = "TEXT")]
    note: Option<String>,
    /// All the groups that it is to be in, with commas between them
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    groups: Option<Vec<String>>,
    /// Its place in the list, from 1
    #[arg(long, value_name = "N")]
    position: Option<NonZeroUsize>,
    /// Approve only requests whose details the server has confirmed
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    require_confirmed_details: Option<bool>,
    /// Hide a short binding message, and demand that it be typed
    #[arg(long, value_name = "on|off", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    typed_matching: Option<bool>,
    /// For privacyIDEA, eduMFA and a pairing: certificate authorities that only this account trusts
    #[arg(long, value_name = "FILE|none")]
    account_ca: Option<PathBuf>,
}

impl Set {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let (device, account) = self.which.find(context).await?;
        let is_about_requests = self
            .require_confirmed_details
            .or(self.typed_matching)
            .is_some()
            || self.account_ca.is_some();
        if is_about_requests && account.host.is_none() && account.problem.is_none() {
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
        let has_changes = is_about_requests
            || self.label.is_some()
            || self.colour.is_some()
            || self.note.is_some()
            || self.groups.is_some();
        (change.note, change.groups) = (self.note, self.groups);
        (change.label, change.colour) = (self.label, self.colour);
        let account = if has_changes {
            device.change(&account.id, change).await?
        } else {
            account
        };
        if let Some(position) = self.position {
            device.move_to(&account.id, position.get() - 1).await?;
        }
        context.result(&account, describe(&account))
    }
}

fn colour(word: &str) -> Result<Colour, serde_json::Error> {
    serde_json::from_value(word.into())
}

fn describe(account: &Account) -> String {
    let demands = match account.channel {
        None => String::new(),
        Some(Channel::Poll) => format!(" A CA of its own: {}.", on_or_off(account.has_own_ca)),
        Some(_) => format!(
            " Confirmed details only: {}. Typed matching: {}.",
            on_or_off(account.require_confirmed_details),
            on_or_off(account.typed_matching)
        ),
    };
    let groups = match account.groups.join(", ") {
        none if none.is_empty() => none,
        names => format!(" Groups: {names}."),
    };
    let note = account
        .note
        .as_ref()
        .map(|it| format!("\nNote: {it}"))
        .unwrap_or_default();
    format!(
        "{}: Label: {}. Colour: {:?}.{groups}{demands}{note}",
        account.id, account.label, account.colour
    )
}
