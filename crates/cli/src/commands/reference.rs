//! The help, in the forms that shells and `man` read.

use std::path::Path;

use assent_device::{Account, Error, ErrorKind};
use clap_complete::Shell;

use crate::context::Context;
use crate::io::output::print;

pub(super) fn completions(shell: Shell, mut command: clap::Command) -> Result<(), Error> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "assent", &mut script);
    let script = String::from_utf8_lossy(&script);
    print(match shell {
        Shell::Bash => {
            script.replacen("_assent() {", "_assent_words() {", 1)
                + include_str!("completions/accounts.bash")
        }
        Shell::Fish => script.into_owned() + include_str!("completions/accounts.fish"),
        Shell::Zsh => with_accounts_for_zsh(&script),
        _ => script.into_owned(),
    })
}

/// One name for each account, for those scripts. A home that would prompt gives none.
pub(super) async fn account_names(context: &Context) -> Result<(), Error> {
    let device = context.locked_device()?;
    if device.status().await?.locked {
        return Ok(());
    }
    let accounts = device.accounts().await?;
    let is_alone =
        |test: &dyn Fn(&Account) -> bool| accounts.iter().filter(|it| test(it)).count() == 1;
    for account in &accounts {
        let label = account.label.to_lowercase();
        let both = |it: &Account| format!("{}:{}", it.issuer, it.user);
        print(if is_alone(&|it| it.label.to_lowercase() == label) {
            account.label.clone()
        } else if is_alone(&|it| both(it).to_lowercase() == both(account).to_lowercase()) {
            both(account)
        } else {
            account.id.clone()
        })?;
    }
    Ok(())
}

fn with_accounts_for_zsh(script: &str) -> String {
    let with_accounts = |line: &str| match line.contains(":account -- ") && !line.contains("trash")
    {
        true => line.replace(":_default'", ":_assent_accounts'"),
        false => line.into(),
    };
    let script = script
        .lines()
        .map(with_accounts)
        .collect::<Vec<_>>()
        .join("\n");
    let function = include_str!("completions/accounts.zsh");
    script.replacen("_assent() {", &format!("{function}\n_assent() {{"), 1)
}

pub(super) fn man_pages(folder: &Path, command: clap::Command) -> Result<(), Error> {
    let written =
        std::fs::create_dir_all(folder).and_then(|()| clap_mangen::generate_to(command, folder));
    written.map_err(|error| {
        Error::new(
            ErrorKind::BadFile,
            format!(
                "Could not write to {}: {error}. Choose another folder.",
                folder.display()
            ),
        )
    })
}
