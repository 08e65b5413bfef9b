//! The PIN of an account's token. Nothing here asks for one: a shell does, when it has something to show.

use assent_keys::Keeper;
use assent_keys::pkcs11::{Token, TokenName};
use assent_net::Secret;

use crate::accounts::account::{Account, unknown};
use crate::accounts::{signing, store};
use crate::blocking::aside;
use crate::context::Context;
use crate::error::{Error, ErrorKind};

pub(crate) fn is_missing(context: &Context, account: &Account) -> bool {
    account.key_token.as_ref().is_some_and(|token| {
        let name = TokenName {
            label: token.label.clone(),
            serial: token.serial.clone(),
        };
        context.key_stores.pins.get(&name).is_err()
    })
}

pub(crate) async fn check(context: &Context, id: &str) -> Result<(), Error> {
    match token(context, id).await? {
        Some(token) => aside(move || Ok(token.ready().map(drop)?)).await,
        None => Ok(()),
    }
}

pub(crate) async fn give(context: &Context, id: &str, pin: Secret) -> Result<(), Error> {
    if pin.expose().is_empty() {
        return Err(Error::new(
            ErrorKind::PinNeeded,
            "No PIN was typed, so none was tried.",
        ));
    }
    let no_token = || {
        Error::new(
            ErrorKind::Unsupported,
            format!("The account {id} has no hardware token, and so no PIN."),
        )
    };
    let token = token(context, id).await?.ok_or_else(no_token)?;
    aside(move || Ok(token.give_pin(pin.expose())?)).await?;
    // The home may have locked while the token was checking.
    if context.status().await?.locked {
        context.key_stores.pins.forget();
    }
    context.pin_given.send_replace(());
    Ok(())
}

pub(crate) async fn mean(context: &Context, id: &str) -> Result<(), Error> {
    if let Some(token) = token(context, id).await? {
        context.key_stores.pins.mean(&token.name);
    }
    Ok(())
}

async fn token(context: &Context, id: &str) -> Result<Option<Token>, Error> {
    let (wanted, stores) = (id.to_owned(), context.key_stores.clone());
    let found = context.view(move |records| {
        let token = store::load(records, &wanted)?
            .key()
            .and_then(|key| stores.token_of(key));
        if token.is_some() {
            signing::note_tokens_in_use(records, &stores)?;
        }
        Ok(Some(token))
    });
    found.await?.ok_or_else(|| unknown(id))
}
