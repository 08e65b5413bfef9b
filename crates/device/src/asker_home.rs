//! The part of a home that asks: its own key, and the devices that it has paired with.

use std::sync::Arc;

use assent_direct::jose::Jwk;
use assent_direct::{Relay, SharedSecret};
use assent_guardian::KeyKind;
use assent_keys::Signer;
use assent_net::Secret;
use url::Url;

use crate::context::Context;
use crate::error::{Error, ErrorKind};
use crate::format::account::RelayRecord;
use crate::format::asker::{APPROVERS, ASKER, ApproverRecord, AskerRecord};
use crate::home::records::Records;
use crate::key_stores::choice::KeyChoice;
use crate::key_stores::new_key::{NewKey, Wanted};

/// Storage for `assent-asker`, which has none of its own.
#[derive(Clone)]
pub struct AskerHome(pub(crate) Arc<Context>);

/// A device that this home has paired with.
#[derive(Clone)]
#[allow(missing_docs, reason = "the fields of `assent-asker`'s types")]
pub struct Paired {
    pub person: String,
    pub device_name: String,
    pub key: Jwk,
    pub secret: SharedSecret,
    pub relay: Relay,
    /// Certificate authorities for this relay, in PEM.
    pub ca: Option<String>,
    pub paired_at: i64,
}

impl AskerHome {
    /// The way to a relay.
    pub fn relay(
        &self,
        url: Url,
        token: Option<Secret>,
        ca: Option<String>,
    ) -> Result<Relay, Error> {
        self.0.relay(&RelayRecord { url, ca }, token)
    }

    /// The key that signs requests, if one has been made.
    pub async fn key(&self) -> Result<Option<Arc<dyn Signer>>, Error> {
        let record = self
            .0
            .view(|records| records.get::<AskerRecord>(ASKER))
            .await?;
        record.map(|it| self.signer(it)).transpose()
    }

    /// The same, made in this store if there is none yet. Every device knows it, so it can't move later.
    pub async fn key_or_make(&self, choice: Option<KeyChoice>) -> Result<Arc<dyn Signer>, Error> {
        match (self.key().await?, &choice) {
            (Some(key), None) => return Ok(key),
            (Some(_), Some(_)) => {
                let message = "This home already has a key to ask with, and it can't move. Leave the key store out, or use a new home.";
                return Err(Error::new(ErrorKind::Usage, message));
            }
            (None, _) => {}
        }
        let wanted = match choice.unwrap_or_default() {
            KeyChoice::Software => Wanted::Software(KeyKind::Es256),
            store => Wanted::parse(store, KeyKind::Rs256, None)?,
        };
        let new = NewKey::make(&self.0.key_stores, wanted).await?;
        let record = AskerRecord {
            key: new.reference.clone(),
            private_key: new.stored.clone(),
        };
        let stored = self
            .0
            .update_or_create(move |records| match records.get(ASKER)? {
                // Another process has just made one.
                Some(earlier) => Ok(earlier),
                None => records.put(ASKER, &record).map(|()| record),
            });
        let record = match stored.await {
            Ok(record) if record.key != new.reference => record,
            ours => new.settle(ours).await?,
        };
        self.signer(record)
    }

    /// A command that asks uses no other key, so a PIN that names no token is for this one's.
    fn signer(&self, record: AskerRecord) -> Result<Arc<dyn Signer>, Error> {
        let stores = &self.0.key_stores;
        if let Some(token) = stores.token_of(&record.key) {
            stores.pins.mean(&token.name);
        }
        stores.signer(&record.key, record.private_key)
    }

    /// Every paired device, by person and then oldest first.
    pub async fn paired(&self) -> Result<Vec<Paired>, Error> {
        let all = self.0.view(|records| {
            let places = records.places(APPROVERS)?;
            let found = places
                .iter()
                .filter_map(|place| records.get(place).transpose());
            found.collect::<Result<Vec<ApproverRecord>, _>>()
        });
        let mut all = all.await?;
        all.sort_by_key(|it| (it.person.clone(), it.paired_at));
        let paired = |it: ApproverRecord| {
            Ok(Paired {
                relay: self.0.relay(&it.relay, it.relay_token)?,
                person: it.person,
                device_name: it.device_name,
                key: it.key,
                secret: it.secret,
                ca: it.relay.ca,
                paired_at: it.paired_at,
            })
        };
        all.into_iter().map(paired).collect()
    }

    /// Whether the device with this key is paired now.
    pub async fn has(&self, key: Jwk) -> Result<bool, Error> {
        self.0
            .view(move |records| records.has(&place(records, &key)))
            .await
    }

    /// Stores a device. A key stands for one person, so one that is here already is refused.
    pub async fn add(&self, device: Paired) -> Result<(), Error> {
        let record = ApproverRecord {
            person: device.person,
            device_name: device.device_name,
            key: device.key,
            secret: device.secret,
            relay: RelayRecord {
                url: device.relay.url,
                ca: device.ca,
            },
            relay_token: device.relay.token,
            paired_at: device.paired_at,
        };
        let add = move |records: &mut Records<'_>| {
            let place = place(records, &record.key);
            if records.has(&place)? {
                let message = "A device with this very key is paired already. Remove that first.";
                return Err(Error::new(ErrorKind::AlreadyEnrolled, message));
            }
            records.put(&place, &record)
        };
        self.0.update_or_create(add).await
    }

    /// Forgets the device with this key.
    pub async fn remove(&self, key: Jwk) -> Result<(), Error> {
        self.0
            .update(move |records| records.remove(&place(records, &key)))
            .await
    }
}

fn place(records: &Records<'_>, key: &Jwk) -> String {
    format!("{APPROVERS}{}", records.name(&key.thumbprint()))
}
