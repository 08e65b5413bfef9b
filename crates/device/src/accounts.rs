//! Finding, changing and removing accounts.

use assent_guardian::{DeviceUpdate, PushCredentials};

use crate::account::{Guardian, Secrets, Stored, unknown};
use crate::{Account, AccountChange, Code, Device, Error, ErrorKind, set_aside};

impl Device {
    /// Every account, in the person's order.
    pub async fn accounts(&self) -> Result<Vec<Account>, Error> {
        self.read(|shelf| Ok(set_aside::all_accounts(shelf)?.iter().map(Stored::shown).collect())).await
    }

    /// The account with this id. Failing that, the only one with this label, `issuer:user`, user,
    /// issuer or device name, in either case.
    pub async fn find(&self, account: &str) -> Result<Account, Error> {
        let accounts = self.accounts().await?;
        let same = |text: &str| text.to_lowercase() == account.trim().to_lowercase();
        let tests: [&dyn Fn(&Account) -> bool; 3] = [&|it| it.id == account, &|it| same(&it.label), &|it| {
            let names = [&it.user, &it.issuer].into_iter().chain(&it.user_id).chain(&it.name);
            names.chain([&format!("{}:{}", it.issuer, it.user)]).any(|name| same(name))
        }];
        for test in tests {
            match &accounts.iter().filter(|it| test(it)).collect::<Vec<_>>()[..] {
                [] => {}
                [one] => return Ok((*one).clone()),
                several => {
                    let ids: Vec<_> =
                        several.iter().take(10).map(|it| format!("{} ({})", it.id, it.user)).collect();
                    let message =
                        format!("\"{account}\" is ambiguous. Give one of these ids: {}.", ids.join(", "));
                    return Err(Error::new(ErrorKind::AmbiguousAccount, message));
                }
            }
        }
        Err(unknown(account))
    }

    /// An account's current one-time code, by the server's clock if that is known.
    pub async fn code(&self, id: &str) -> Result<Code, Error> {
        let account = self.stored(id).await?;
        let totp = account.totp().ok_or_else(|| {
            let message = format!(
                "The account {id} has no one-time codes. Ask the service to turn them on, and enroll again."
            );
            Error::new(ErrorKind::Unsupported, message)
        })?;
        let offset = account.guardian().ok().and_then(|it| self.0.client.clock_offset(&it.enrollment.server));
        let (now, period) = (self.now() + offset.unwrap_or(0), totp.period());
        Ok(Code { code: totp.code(now), expires_in: period - now.rem_euclid(period.into()) as u32, period })
    }

    /// Changes how an account looks and behaves on this device.
    pub async fn change(&self, id: &str, change: AccountChange) -> Result<Account, Error> {
        self.modify(id, move |account| {
            if let Some(label) = change.label {
                account.label = Some(label.trim().chars().take(80).collect());
            }
            account.colour = change.colour.unwrap_or(account.colour);
            account.typed_matching = change.typed_matching.unwrap_or(account.typed_matching);
            account.require_confirmed_details =
                change.require_confirmed_details.unwrap_or(account.require_confirmed_details);
        })
        .await
    }

    /// Moves an account to this place in the list, counting from 0.
    pub async fn move_to(&self, id: &str, place: usize) -> Result<(), Error> {
        let id = id.to_owned();
        self.read(move |shelf| {
            let mut all = Stored::all(shelf)?;
            let positions: Vec<u64> = all.iter().map(|account| account.position).collect();
            let moved =
                all.remove(all.iter().position(|it| it.shown().id == id).ok_or_else(|| unknown(&id))?);
            all.insert(place.min(all.len()), moved);
            let mut changed =
                all.into_iter().zip(positions).filter(|(account, position)| account.position != *position);
            changed.try_for_each(|(account, position)| Stored { position, ..account }.save(shelf))
        })
        .await
    }

    /// Sets the device's name on the server.
    pub async fn rename(&self, id: &str, name: &str) -> Result<Account, Error> {
        let name = checked_name(name)?;
        let account = self.stored(id).await?;
        let guardian = account.guardian()?;
        let mut update = DeviceUpdate::default();
        update.name = Some(name.clone());
        self.0.client.update(&guardian.enrollment, &guardian.key()?, &update).await?;
        self.modify(id, |account| {
            if let Secrets::Guardian(guardian) = &mut account.secrets {
                guardian.name = name;
            }
        })
        .await
    }

    /// Removes the device from the server, then destroys the account's key. It succeeds if the
    /// server has already forgotten the device. If the server can't confirm, the account stays.
    pub async fn unenroll(&self, id: &str) -> Result<(), Error> {
        if let Secrets::Guardian(guardian) = self.stored(id).await?.secrets {
            self.0.client.unenroll(&guardian.enrollment, &guardian.key()?).await?;
        }
        self.remove_locally(id).await
    }

    /// Destroys an account's key without telling its server, which goes on listing the device.
    pub async fn remove_locally(&self, id: &str) -> Result<(), Error> {
        let id = self.stored(id).await?.id;
        self.read(move |shelf| Stored::destroy(shelf, &id)).await?;
        self.forget_keys();
        self.0.changes.send_replace(());
        Ok(())
    }

    /// Tells a server where to push, and stores the token once it has confirmed.
    pub(crate) async fn send_token(
        &self,
        guardian: &Guardian,
        credentials: PushCredentials,
    ) -> Result<(), Error> {
        let (token, mut update) = (credentials.token().clone(), DeviceUpdate::default());
        update.push_credentials = Some(credentials);
        self.0.client.update(&guardian.enrollment, &guardian.key()?, &update).await?;
        let confirm = |account: &mut Stored| {
            if let Secrets::Guardian(guardian) = &mut account.secrets {
                guardian.push_token = Some(token);
            }
        };
        self.modify(&guardian.enrollment.id, confirm).await.map(drop)
    }

    pub(crate) async fn stored(&self, id: &str) -> Result<Stored, Error> {
        let wanted = id.to_owned();
        self.read(move |shelf| set_aside::load_account(shelf, &wanted)).await?.ok_or_else(|| unknown(id))
    }

    pub(crate) async fn modify(
        &self,
        id: &str,
        change: impl FnOnce(&mut Stored) + Send + 'static,
    ) -> Result<Account, Error> {
        let wanted = id.to_owned();
        let changed = self.read(move |shelf| {
            let Some(mut account) = Stored::load(shelf, &wanted)? else { return Ok(None) };
            change(&mut account);
            account.save(shelf).map(|()| Some(account.shown()))
        });
        changed.await?.ok_or_else(|| unknown(id))
    }
}

pub(crate) fn checked_name(name: &str) -> Result<String, Error> {
    match name.trim() {
        "" => {
            Err(Error::new(ErrorKind::Usage, "The device's name is empty. Give one such as \"Work laptop\"."))
        }
        name => Ok(name.into()),
    }
}
