use assent_device::{Account, Code, Device, Error};
use serde::Serialize;

use crate::args::group::Group;
use crate::context::Context;
use crate::io::clipboard::{self, SECONDS_TO_PASTE};
use crate::io::output::note;
use crate::render::enrolled::full_name;
use crate::render::table::table;

#[derive(clap::Args)]
#[command(after_help = "With no name, it lists every code, and uses up no HOTP code.")]
pub(crate) struct Arguments {
    /// The id, issuer:user, or any part of the names that only one account has
    #[arg(conflicts_with = "group")]
    account: Option<String>,
    /// Put the code on the clipboard for 30 seconds, in place of printing it
    #[arg(long, requires = "account")]
    copy: bool,
    #[command(flatten)]
    group: Group,
}

/// An account in the list. One whose codes are counted has no code.
#[derive(Serialize)]
struct Listed<'a> {
    id: &'a str,
    label: &'a str,
    user: &'a str,
    code: Option<&'a str>,
    expires_in: Option<u32>,
}

impl Arguments {
    pub(super) async fn run(self, context: &Context) -> Result<(), Error> {
        let device = context.device().await?;
        let Some(name) = self.account else {
            return list(context, &device, &self.group).await;
        };
        let account = device.find_code(&name).await?;
        if name != account.id && device.find(&name).await.is_err() {
            note(format_args!("{}:", full_name(&account)));
        }
        warn_of_the_clock(&device, &account).await?;
        // First, so that no HOTP code is used up for a clipboard that is not there.
        let holder = self.copy.then(clipboard::open).transpose()?;
        let code = device.code(&account.id).await?;
        let Some(holder) = holder else {
            return context.result(&code, &code.code);
        };
        holder.put(&code.code)?;
        context.result(
            &code,
            format_args!("Copied. The clipboard is cleared in {SECONDS_TO_PASTE} seconds."),
        )
    }
}

async fn list(context: &Context, device: &Device, group: &Group) -> Result<(), Error> {
    let mut all = device.codes().await?;
    all.retain(|(account, _)| group.has(account));
    if let Some((account, _)) = all
        .iter()
        .find(|(it, code)| it.host.is_none() && code.is_some())
    {
        warn_of_the_clock(device, account).await?;
    }
    for problem in device
        .accounts()
        .await?
        .iter()
        .chain(all.iter().map(|it| &it.0))
        .filter_map(|it| it.problem.as_ref())
    {
        note(format_args!("warning: {problem}"));
    }
    if all.is_empty() && !context.json {
        note("There are no codes to list. Add one with `assent enroll` or `assent import`.");
        return Ok(());
    }
    let listed: Vec<_> = all
        .iter()
        .map(|(account, code)| Listed::of(account, code.as_ref()))
        .collect();
    let rows = listed.iter().map(|it| {
        let left = it
            .expires_in
            .map_or("-".into(), |seconds| format!("{seconds} s"));
        [
            it.label.into(),
            it.user.into(),
            it.code.unwrap_or("-").into(),
            left,
        ]
    });
    context.result(&listed, table(["LABEL", "USER", "CODE", "LEFT"], rows))
}

impl<'a> Listed<'a> {
    fn of(account: &'a Account, code: Option<&'a Code>) -> Self {
        Self {
            id: &account.id,
            label: &account.label,
            user: &account.user,
            code: code.map(|it| it.code.as_str()),
            expires_in: code.map(|it| it.expires_in),
        }
    }
}

async fn warn_of_the_clock(device: &Device, account: &Account) -> Result<(), Error> {
    if let Some(offset) = device.check_clock(&account.id).await? {
        note(format_args!(
            "warning: a server last found this machine's clock {} seconds off, so the code may be refused. Let the system set its time.",
            offset.abs()
        ));
    }
    Ok(())
}
