//! An account at privacyIDEA or eduMFA: what a call to its server needs, and what its link demanded.

use std::sync::Arc;

use assent_keys::Signer;
use assent_privacyidea::{Client, Token};
use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use crate::accounts::account::unknown;
use crate::accounts::{signing, store};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Remedy};
use crate::format::account::{AccountRecord, LockDemandRecord};
use crate::home::kind::LockKind;
use crate::home::records::Records;
use crate::key_stores::stores::Stores;

/// All that a signed call to such a server needs.
pub(crate) struct PolledCaller {
    pub(crate) token: Token,
    pub(crate) key: Arc<dyn Signer>,
    ca: Option<String>,
}

impl PolledCaller {
    pub(crate) fn load(
        records: &Records<'_>,
        stores: &Stores,
        account: &AccountRecord,
    ) -> Result<Self, Error> {
        let polled = account
            .polled()
            .ok_or_else(|| account.unsupported("does not poll"))?;
        let token = Token {
            url: polled.url.clone(),
            serial: polled.serial.clone(),
            server_key: BASE64.decode(&polled.server_key).map_err(Error::other)?,
        };
        Ok(Self {
            token,
            key: signing::signer(records, stores, account)?,
            ca: polled.ca.clone(),
        })
    }

    pub(crate) async fn of(context: &Context, id: &str) -> Result<Self, Error> {
        let (wanted, stores) = (id.to_owned(), context.key_stores.clone());
        let loaded = context.view(move |records| {
            Self::load(records, &stores, &store::load(records, &wanted)?).map(Some)
        });
        loaded.await?.ok_or_else(|| unknown(id))
    }

    pub(crate) fn client(&self, context: &Context) -> Result<Client, Error> {
        context.polling_client(self.ca.as_deref())
    }
}

/// Fails unless the home's lock is one that the link demanded.
pub(crate) async fn check_lock(
    context: &Context,
    demand: Option<LockDemandRecord>,
) -> Result<(), Error> {
    let Some(demand) = demand else {
        return Ok(());
    };
    let is_met = match (demand, context.status().await?.lock) {
        (_, Some(LockKind::Passphrase)) => true,
        (LockDemandRecord::Any, Some(LockKind::Biometrics)) => true,
        (LockDemandRecord::Passphrase, Some(LockKind::Biometrics)) => false,
        (_, Some(LockKind::Keyring | LockKind::File) | None) => false,
    };
    if is_met {
        return Ok(());
    }
    let message = "This service demands a passphrase at each approval, and this home has none. Set one first.";
    Err(Error::new(ErrorKind::LockRequired, message).with_remedy(Remedy::SetPassphrase))
}
