//! Getting a push token from Google, and keeping it good.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD as BASE64URL;
use serde_json::json;

use super::calls::refused;
use super::check_in::new_subtype;
use super::config::Firebase;
use super::error::Error;
use super::hosts::Fcm;
use super::project::Project;
use super::registration::{Registration, Subscription};

/// FCM drops tokens that seem abandoned.
const RENEW_AFTER: i64 = 7 * 86_400;

impl Fcm {
    /// Gives a device a new token in a project. Other projects keep theirs.
    pub async fn set_up(
        &self,
        old: &Registration,
        firebase: Firebase,
        now: i64,
    ) -> Result<Registration, Error> {
        let mut others = old.clone();
        others
            .subscriptions
            .retain(|it| it.firebase.project_id != firebase.project_id);
        let mut new = self.refresh(&others, &mut None, now).await?;
        // The old token is left to lapse, since tenants send to it until they are told the new one.
        new.subscriptions
            .push(self.subscribe(&new, &firebase, None, now).await?);
        Ok(new)
    }

    /// Checks in, as a device must at each start, and renews week-old tokens. Only if Google refuses
    /// the check-in does it take a new device, which waits in `spare` from one try to the next.
    pub async fn refresh(
        &self,
        old: &Registration,
        spare: &mut Option<Registration>,
        now: i64,
    ) -> Result<Registration, Error> {
        let checked = self.check_in(Some(old)).await?;
        let mut new = match (
            checked.filter(|it| it.android_id == old.android_id),
            &*spare,
        ) {
            (Some(checked), _) => Registration {
                security_token: checked.security_token.to_string().into(),
                ..old.clone()
            },
            (None, Some(spare)) => spare.clone(),
            (None, None) => spare.insert(self.new_device().await?).clone(),
        };
        let mut subscriptions = old.subscriptions.clone();
        for it in &mut subscriptions {
            if new.android_id != old.android_id || (now - it.made_at).abs() > RENEW_AFTER {
                *it = self.subscribe(&new, &it.firebase, Some(it), now).await?;
            }
        }
        new.subscriptions = subscriptions;
        *spare = None;
        Ok(new)
    }

    /// An earlier subscription keeps its installation and its token, as far as Google still knows them.
    async fn subscribe(
        &self,
        device: &Registration,
        firebase: &Firebase,
        earlier: Option<&Subscription>,
        now: i64,
    ) -> Result<Subscription, Error> {
        let subtype = earlier.map_or_else(new_subtype, |it| Ok(it.subtype.clone()))?;
        let endpoint = self.sign_up(device, &subtype).await?;
        let public = device
            .keys
            .public()
            .ok_or_else(|| refused("registration", "this device's key is not valid"))?;
        let web = json!({"web": {"endpoint": endpoint, "p256dh": BASE64URL.encode(public), "auth": device.keys.auth}});

        let project = Project {
            fcm: self,
            firebase,
        };
        let (mut resumed, mut renewed) = (None, None);
        if let Some(earlier) = earlier
            && let Some(refresh_token) = &earlier.refresh_token
            && let Some(installation) = project.resume(&earlier.fid, refresh_token).await?
        {
            if earlier.endpoint.as_ref() == Some(&endpoint) {
                renewed = project
                    .renew_token(&installation, &earlier.token, &web)
                    .await?;
            } else {
                project.delete_token(&installation, &earlier.token).await;
            }
            resumed = Some(installation);
        }
        let installation = match resumed {
            Some(installation) => installation,
            None => project.install().await?,
        };
        let token = match renewed {
            Some(token) => token,
            None => project.new_token(&installation, &web).await?,
        };
        Ok(Subscription {
            firebase: firebase.clone(),
            subtype,
            fid: installation.fid,
            refresh_token: Some(installation.refresh_token),
            endpoint: Some(endpoint),
            token,
            made_at: now,
        })
    }
}
