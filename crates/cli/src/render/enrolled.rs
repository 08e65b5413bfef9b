use assent_device::{Account, Error, KeyStore, Secret, visible};
use serde::Serialize;

use crate::context::Context;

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
    let recovery_code = recovery_code.map(Secret::expose);
    let mut text = format!(
        "Enrolled {} ({}) as {}.",
        account.label, account.user, account.id
    );
    if let Some(place) = key_place(account) {
        text += &format!("\nIts key is {place}.");
    }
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

/// `None` for an account that has no key.
pub(crate) fn key_place(account: &Account) -> Option<String> {
    match (&account.key_token, account.key_store?) {
        (Some(token), _) => Some(format!("on the token \"{}\"", token.label)),
        (None, KeyStore::Software) => Some("in software".into()),
        (None, store) => Some(store.describe().into()),
    }
}
