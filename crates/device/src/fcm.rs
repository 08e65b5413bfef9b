//! The device's registration with FCM, and keeping each server told of its token.

use assent_guardian::PushCredentials;
use assent_push::fcm::{self, Fcm, Firebase, Registration};

use crate::account::{Guardian, Stored};
use crate::home::Shelf;
use crate::{Channel, Device, Error, ErrorKind, Secret, visible};

const DRAWER: &str = "fcm";

/// What setting up FCM came to.
#[derive(Debug)]
#[non_exhaustive]
pub struct FcmSetup {
    /// The Firebase project that later enrollments will use.
    pub project_id: String,
    /// The accounts whose servers don't have the new token yet, and why. An inbox keeps trying.
    pub not_updated: Vec<(String, Error)>,
}

impl Device {
    /// Registers with FCM from a `google-services.json` or a Firebase web config. Later enrollments
    /// use that project, and accounts in other projects go on working.
    pub async fn set_up_fcm(&self, config: &str) -> Result<FcmSetup, Error> {
        let (firebase, fcm) = (Firebase::parse(config)?, self.fcm()?);
        self.write(|shelf| shelf.check_writable()).await?;
        loop {
            let old = self.read(load).await?;
            if self
                .swap_registration(old.clone(), fcm.set_up(old.as_ref(), firebase.clone(), self.now()).await?)
                .await?
            {
                self.0.changes.send_replace(());
                return Ok(FcmSetup {
                    project_id: firebase.project_id,
                    not_updated: self.send_new_tokens().await?,
                });
            }
        }
    }

    /// The Firebase project that a new account would receive through, if FCM is set up.
    pub async fn fcm_project(&self) -> Result<Option<String>, Error> {
        Ok(self.read(load).await?.and_then(|registration| registration.project().map(Into::into)))
    }

    /// The project and token for a new account. A build's own settings are set up at first need.
    pub(crate) async fn fcm_token(&self) -> Result<Option<(String, Secret)>, Error> {
        if let (Some(config), None) = (&self.0.options.firebase, self.fcm_project().await?) {
            self.set_up_fcm(config).await?;
        }
        Ok(self
            .read(load)
            .await?
            .and_then(|it| Some((it.project()?.into(), it.token(it.project()?)?.clone()))))
    }

    /// Checks in or, if the credentials were refused, registers again. `false` if the stored
    /// registration then logs in as another device than `in_use`.
    pub(crate) async fn renew_fcm(&self, in_use: &Registration, was_refused: bool) -> Result<bool, Error> {
        // Another process may have renewed it already.
        let Some(old) = self.read(load).await?.filter(|stored| stored.logs_in_as(in_use)) else {
            return Ok(false);
        };
        let (fcm, now) = (self.fcm()?, self.now());
        let new = if was_refused { fcm.start_over(&old, now).await? } else { fcm.refresh(&old, now).await? };
        let is_same = new.logs_in_as(&old);
        Ok(new == old || (self.swap_registration(Some(old), new).await? && is_same))
    }

    /// Updates each account whose server has an old token, and gives those that failed. An account
    /// stores the token that its server confirmed, so no crash can make this forget one.
    pub(crate) async fn send_new_tokens(&self) -> Result<Vec<(String, Error)>, Error> {
        let (registration, accounts) = self.read(|shelf| Ok((load(shelf)?, Stored::all(shelf)?))).await?;
        let mut failed = Vec::new();
        for guardian in accounts.iter().filter_map(|account| account.guardian().ok()) {
            if let Some(token) = guardian.unsent_token(registration.as_ref())
                && let Err(error) = self.send_token(guardian, PushCredentials::gcm(token.clone())).await
            {
                failed.push((visible(&guardian.enrollment.id), error));
            }
        }
        Ok(failed)
    }

    pub(crate) fn fcm(&self) -> Result<Fcm, Error> {
        Ok(Fcm::new(self.0.options.trust.clone())?)
    }

    /// `false` if another process changed it first.
    async fn swap_registration(&self, old: Option<Registration>, new: Registration) -> Result<bool, Error> {
        let swapped = self.write(move |shelf| {
            if load(shelf)? == old {
                shelf.put_in(DRAWER, "registration", &new).map(|()| true)
            } else {
                Ok(false)
            }
        });
        swapped.await
    }
}

impl Guardian {
    /// The account's current FCM token, if its server has another.
    pub(crate) fn unsent_token<'a>(&self, registration: Option<&'a Registration>) -> Option<&'a Secret> {
        let token =
            registration?.token(self.fcm_project.as_ref().filter(|_| self.channel == Channel::Fcm)?)?;
        (self.push_token.as_ref() != Some(token)).then_some(token)
    }
}

pub(crate) fn load(shelf: &mut Shelf<'_>) -> Result<Option<Registration>, Error> {
    shelf.get_from(DRAWER, "registration")
}

impl From<fcm::Error> for Error {
    fn from(error: fcm::Error) -> Self {
        let as_kind = |kind| Self::new(kind, error.to_string());
        match &error {
            fcm::Error::Network(error) => error.clone().into(),
            fcm::Error::ServiceAccount => as_kind(ErrorKind::BadConfig).having_found("service_account"),
            fcm::Error::Config(_) => as_kind(ErrorKind::BadConfig),
            fcm::Error::NotLoopback(_) => as_kind(ErrorKind::Usage),
            fcm::Error::Refused { .. } => as_kind(ErrorKind::Refused),
            fcm::Error::Unavailable { .. } => as_kind(ErrorKind::ServerBusy),
        }
    }
}
