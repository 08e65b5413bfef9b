//! Adding, changing and removing accounts.

use std::sync::Arc;

use assent_device::{
    self as device, AccountChange, Adoption, EnrollOptions, Error, ErrorKind, KeyChoice, Link,
    NativePush, PushCredentials, input,
};

use crate::account::{Account, AdoptedKey, LinkPreview, OneTimeCode};
use crate::approver::Approver;
use crate::error::AssentError;
use crate::host::{Hosted, Signer};
use crate::push::PushService;

#[uniffi::export]
impl Approver {
    /// Says where pushes reach this device, and tells each server that has an old token. Call it at each
    /// start, after an unlock, and when the token changes. A failure leaves the token set for enrolling.
    pub async fn set_push_token(
        &self,
        service: PushService,
        token: String,
    ) -> Result<(), AssentError> {
        let push = NativePush::new(Ok(match service {
            PushService::Fcm => PushCredentials::gcm(token),
            PushService::Apns => PushCredentials::apns(token),
        }));
        self.run(|session, _| async move { session.inbox().use_native_push(push).await })
            .await
    }

    /// Says whose account a link is for, so that the person can agree first. It calls no server.
    #[uniffi::method(default(domain = None))]
    pub fn preview(
        &self,
        link: String,
        domain: Option<String>,
    ) -> Result<LinkPreview, AssentError> {
        self.now(|| {
            let (name, host) = input::preview(&read(&link, domain)?)?;
            Ok(LinkPreview {
                issuer: device::visible(name.label.as_ref().unwrap_or(&name.issuer)),
                user: device::visible(&name.user),
                host,
            })
        })
    }

    /// Adds the account of a QR code's text: Auth0, privacyIDEA, eduMFA, a pairing, or one-time codes alone. With a
    /// `domain`, the text may be a bare ticket, and a link's ticket goes to that domain too. The service
    /// shows `deviceName`. A recovery code comes in the snapshot, even if this call is cancelled.
    #[uniffi::method(default(domain = None, device_name = None))]
    pub async fn enroll(
        &self,
        link: String,
        domain: Option<String>,
        device_name: Option<String>,
    ) -> Result<Account, AssentError> {
        let has_a_signer = self.signer.is_some();
        self.run(|session, words| async move {
            let (link, mut options) = (read(&link, domain)?, EnrollOptions::default());
            let (_, server) = input::preview(&link)?;
            if has_a_signer && server.is_some() {
                options.key_choice = KeyChoice::System;
            }
            options.name = device_name;
            Ok(Account::of(session.enroll(link, options).await?, &words))
        })
        .await
    }

    /// Forgets a recovery code, once the person has said that it is kept.
    pub fn dismiss_recovery_code(&self, id: i64) -> Result<(), AssentError> {
        self.now(|| {
            let codes = self.session.snapshot().recovery_codes;
            if let Some(code) = codes.iter().find(|it| id == i64::from(u32::from(it.id))) {
                self.session.dismiss_recovery_code(code.id);
            }
            Ok(())
        })
    }

    /// Makes an account of an enrollment that a Guardian SDK made, with no new QR code. `record` is the JSON
    /// that the app stored, and `domain` is what it gave Guardian. Give `key`, `identifier` and `userId` if
    /// the record lacks them. The server must confirm the device and its key, and nothing changes there, so
    /// the old SDK goes on working. Adopting it again gives the same account.
    #[uniffi::method(default(key = None, identifier = None, user_id = None))]
    pub async fn adopt(
        &self,
        record: String,
        domain: String,
        key: Option<AdoptedKey>,
        identifier: Option<String>,
        user_id: Option<String>,
    ) -> Result<Account, AssentError> {
        let (mut adoption, signer) = (Adoption::new(record.into(), domain), self.signer.clone());
        (adoption.identifier, adoption.user_id) = (identifier, user_id);
        let adopted = self.change(|device| async move {
            adoption.key = match key {
                Some(AdoptedKey::Exported { key }) => Some(device::AdoptedKey::Private(
                    Vec::from(key.0.expose()).into(),
                )),
                Some(AdoptedKey::InSigner { name }) => Some(kept_key(signer, name).await?),
                None => None,
            };
            device.adopt(adoption).await
        });
        Ok(Account::of(adopted.await?, &self.words))
    }

    /// An account's one-time code, by the server's clock if that is known. For HOTP, each call uses one up.
    pub async fn code(&self, account_id: String) -> Result<OneTimeCode, AssentError> {
        self.run(|session, _| async move { Ok(session.device().code(&account_id).await?.into()) })
            .await
    }

    /// Sets the device's name on the server.
    pub async fn rename(
        &self,
        account_id: String,
        device_name: String,
    ) -> Result<Account, AssentError> {
        let renamed =
            self.change(|device| async move { device.rename(&account_id, &device_name).await });
        Ok(Account::of(renamed.await?, &self.words))
    }

    /// Changes how an account looks and behaves on this device. What is not given stays as it is.
    #[uniffi::method(default(label = None, typed_matching = None, require_confirmed_details = None))]
    pub async fn change_account(
        &self,
        account_id: String,
        label: Option<String>,
        typed_matching: Option<bool>,
        require_confirmed_details: Option<bool>,
    ) -> Result<Account, AssentError> {
        let mut change = AccountChange::default();
        (change.label, change.typed_matching) = (label, typed_matching);
        change.require_confirmed_details = require_confirmed_details;
        let changed = self.change(|device| async move { device.change(&account_id, change).await });
        Ok(Account::of(changed.await?, &self.words))
    }

    /// Removes the device from its server, and then the account. If the server can't confirm, the account
    /// stays. privacyIDEA and eduMFA have no such call, so there an administrator must delete the token.
    /// An account that only makes codes goes to the trash.
    pub async fn unenroll(&self, account_id: String) -> Result<(), AssentError> {
        self.change(|device| async move { device.unenroll(&account_id).await })
            .await
    }

    /// Brings an account back from the trash.
    pub async fn restore(&self, account_id: String) -> Result<(), AssentError> {
        self.change(|device| async move { device.restore(&account_id).await.map(drop) })
            .await
    }

    /// Destroys an account that is in the trash, with its secret.
    pub async fn delete_for_good(&self, account_id: String) -> Result<(), AssentError> {
        self.change(|device| async move { device.delete_for_good(&account_id).await })
            .await
    }

    /// Removes an account without telling its server, which goes on listing the device.
    pub async fn remove_locally(&self, account_id: String) -> Result<(), AssentError> {
        self.change(|device| async move { device.remove_locally(&account_id).await })
            .await
    }
}

fn read(link: &str, domain: Option<String>) -> Result<Link, Error> {
    input::link(link.as_bytes(), domain.as_deref())
}

async fn kept_key(
    signer: Option<Arc<Hosted<dyn Signer>>>,
    name: String,
) -> Result<device::AdoptedKey, Error> {
    let no_signer = "This key is in a signer, but the approver was made with none. Give it one.";
    let signer = signer.ok_or_else(|| Error::new(ErrorKind::Usage, no_signer))?;
    let found = tokio::task::spawn_blocking(move || signer.find(&name)).await;
    let failed = |_| Error::new(ErrorKind::KeyStoreUnavailable, "The app's signer crashed.");
    Ok(device::AdoptedKey::Kept(found.map_err(failed)??))
}
