//! An account that is paired with an asker: all that listening and answering need.

use std::sync::Arc;

use assent_direct::jose::Jwk;
use assent_direct::{Relay, SharedSecret};
use assent_keys::Signer;
use assent_net::Secret;

use crate::accounts::{signing, store};
use crate::context::Context;
use crate::error::Error;
use crate::format::account::{AccountRecord, RelayRecord};
use crate::home::records::Records;
use crate::key_stores::stores::Stores;

pub(crate) struct DirectCaller {
    pub(crate) asker: Jwk,
    pub(crate) secret: SharedSecret,
    pub(crate) key: Arc<dyn Signer>,
    /// The relay, and its access token. Accounts for which both are the same share a connection.
    pub(crate) route: (RelayRecord, Option<Secret>),
}

impl DirectCaller {
    pub(crate) fn load(
        records: &Records<'_>,
        stores: &Stores,
        account: &AccountRecord,
    ) -> Result<Self, Error> {
        let direct = account
            .direct()
            .ok_or_else(|| account.unsupported("is not a pairing"))?;
        let secrets = store::secrets(records, &account.id)?;
        Ok(Self {
            asker: direct.asker.clone(),
            secret: secrets
                .shared_secret
                .ok_or_else(|| Error::other("a pairing has no secret"))?,
            key: signing::signer(records, stores, account)?,
            route: (direct.relay.clone(), secrets.relay_token),
        })
    }

    /// Each of these accounts that is a pairing, by its id.
    pub(crate) async fn all(
        context: &Context,
        accounts: &[AccountRecord],
    ) -> Result<Vec<(String, Result<Self, Error>)>, Error> {
        let paired: Vec<_> = accounts
            .iter()
            .filter(|it| it.direct().is_some())
            .cloned()
            .collect();
        if paired.is_empty() {
            return Ok(Vec::new());
        }
        let stores = context.key_stores.clone();
        let load = move |records: &Records<'_>| {
            let load = |it: &AccountRecord| (it.id.clone(), Self::load(records, &stores, it));
            Ok(paired.iter().map(load).collect())
        };
        context.view(load).await
    }

    pub(crate) fn relay(&self, context: &Context) -> Result<Relay, Error> {
        context.relay(&self.route.0, self.route.1.clone())
    }
}
