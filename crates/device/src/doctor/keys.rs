//! Which stores this machine offers, and whether the keys that are in one still sign.

use crate::accounts::signing;
use crate::blocking::aside;
use crate::context::Context;
use crate::doctor::check::{Check, Finding, Topic};
use crate::error::{Error, ErrorKind};
use crate::format::account::AccountRecord;
use crate::key_stores::offers::{self, KeyStoreOffer};
use crate::key_stores::place::KeyStore;
use crate::text::{visible, word};

pub(super) async fn stores(context: &Context) -> Vec<Check> {
    let offers = match offers::list(&context.key_stores, &context.options.pkcs11_modules).await {
        Ok(offers) => offers,
        Err(error) => return vec![Check::failed(Topic::KeyStore, None, error)],
    };
    let mut checks: Vec<_> = offers.iter().map(offer_check).collect();
    let is_a_phone = cfg!(any(target_os = "android", target_os = "ios"));
    if !is_a_phone && offers.iter().all(|offer| offer.store != KeyStore::Pkcs11) {
        let message = "No hardware token was found. One whose module is not OpenSC can still be named when enrolling.";
        checks.push(Check::new(
            Topic::KeyStore,
            Some(word(&KeyStore::Pkcs11)),
            Finding::NotOffered,
            message,
        ));
    }
    checks
}

/// `None` for an account whose key is not in a store.
pub(super) async fn key(context: &Context, account: &AccountRecord) -> Option<Check> {
    let store = account
        .key()
        .map(|key| key.store())
        .filter(|it| *it != KeyStore::Software)?;
    let id = Some(visible(&account.id));
    Some(match try_signing(context, account.clone()).await {
        Ok(()) => Check::new(
            Topic::Key,
            id,
            Finding::Fine,
            format!("It is {}, and signs.", store.describe()),
        ),
        Err(error) if error.kind() == ErrorKind::PinNeeded => Check::new(
            Topic::Key,
            id,
            Finding::NotTried,
            "Its hardware token is there. Without its PIN, the key was not tried.",
        ),
        Err(error) => Check::failed(Topic::Key, id, error),
    })
}

async fn try_signing(context: &Context, account: AccountRecord) -> Result<(), Error> {
    let stores = context.key_stores.clone();
    let signer = context.view(move |records| signing::signer(records, &stores, &account).map(Some));
    let signer = signer
        .await?
        .ok_or_else(|| Error::other("the home has gone"))?;
    aside(move || Ok(signer.sign(b"A check of Assent's").map(drop)?)).await
}

fn offer_check(offer: &KeyStoreOffer) -> Check {
    let subject = Some(word(&offer.store));
    match &offer.problem {
        Some(problem) => Check::new(
            Topic::KeyStore,
            subject,
            Finding::NotOffered,
            problem.to_string(),
        ),
        None => {
            let message = format!(
                "A new key can be kept {}: {}",
                offer.store.describe(),
                offer.choice
            );
            Check::new(Topic::KeyStore, subject, Finding::Fine, message)
        }
    }
}
