use assent_device::Account;

#[derive(clap::Args)]
#[group(skip)]
pub(crate) struct Group {
    /// List only the accounts in this group
    #[arg(long, value_name = "NAME")]
    group: Option<String>,
}

impl Group {
    pub(crate) fn has(&self, account: &Account) -> bool {
        let wanted = self.group.as_deref().map(str::to_lowercase);
        wanted.is_none_or(|wanted| account.groups.iter().any(|it| it.to_lowercase() == wanted))
    }
}
