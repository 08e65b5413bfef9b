use assent_device::{Account, Error, KeyStore, Secret};
use serde::Serialize;

use crate::context::Context;
use crate::io::output::recovery_lines;

#[derive(Serialize)]
struct Enrolled<'a> {
    #[serde(flatten)]
    account: &'a Account,
    recovery_code: Option<&'a str>,
}

pub(crate) fn print_enrolled(
    context: &Context,
    account: &Account,
    recovery_code: Option<&Secret>,
) -> Result<(), Error> {
    let done = format!("Enrolled {} as {}.", full_name(account), account.id);
    let mut text = done.clone();
    if let Some(place) = key_place(account) {
        text += &format!("\nIts key is {place}.");
    }
    if let Some(code) = &account.check_code {
        text += &format!(
            "\nCheck code: {code}\nThe asker must show the same. If it does not, remove this account."
        );
    }
    if let Some(code) = recovery_code {
        text += &format!("\n{}", recovery_lines(code));
    }
    let data = Enrolled {
        account,
        recovery_code: recovery_code.map(Secret::expose),
    };
    let printed = context.done(&data, text, &done);
    printed.map_err(|error| error.with_recovery_code(recovery_code.cloned()))
}

pub(crate) fn print_adopted(context: &Context, account: &Account) -> Result<(), Error> {
    let done = format!(
        "Adopted {} ({}) as {}.",
        account.label, account.user, account.id
    );
    let text = format!(
        "{done}\nIts pushes go where they went before. Pass one to `assent approve`, or pipe them into `assent listen --stdin`."
    );
    let data = Enrolled {
        account,
        recovery_code: None,
    };
    context.done(&data, text, &done)
}

/// `None` for an account that has no key.
pub(crate) fn key_place(account: &Account) -> Option<String> {
    match (&account.key_token, account.key_store?) {
        (Some(token), _) => Some(format!("on the hardware token \"{}\"", token.label)),
        (None, KeyStore::Software) => Some("in software".into()),
        (None, store) => Some(store.describe().into()),
    }
}

/// Its label, and its user if that says more.
pub(crate) fn full_name(account: &Account) -> String {
    match account.user.as_str() {
        user if user.is_empty() || user == account.label => account.label.clone(),
        user => format!("{} ({user})", account.label),
    }
}
