//! Keeps each server told of this device's push token.

use assent_guardian::{DeviceUpdate, PushCredentials};

use crate::accounts::account::Channel;
use crate::accounts::signing::Caller;
use crate::accounts::store;
use crate::context::Context;
use crate::delivery::fcm;
use crate::delivery::native::NativePush;
use crate::error::{Error, ErrorKind};
use crate::format::account::{AccountRecord, ChannelRecord, ExternalPushRecord, GuardianRecord};
use crate::text::visible;

/// What setting up FCM came to.
#[derive(Debug)]
#[non_exhaustive]
pub struct FcmSetup {
    /// The Firebase project that later enrollments will use.
    pub project_id: String,
    /// The accounts whose servers don't have the new token yet, and why. An inbox keeps trying.
    pub not_updated: Vec<(String, Error)>,
}

/// Where an account's server should push, if this device knows.
pub(crate) fn credentials(context: &Context, guardian: &GuardianRecord) -> Option<PushCredentials> {
    match guardian.channel {
        ChannelRecord::Stream | ChannelRecord::Fcm => {
            guardian.push_token.clone().map(PushCredentials::gcm)
        }
        ChannelRecord::Native => context.native_push()?.credentials.ok(),
        ChannelRecord::External => match guardian.external_push.clone()? {
            ExternalPushRecord::Gcm { token } => Some(PushCredentials::gcm(token)),
            ExternalPushRecord::Apns { token } => Some(PushCredentials::apns(token)),
        },
    }
}

pub(crate) fn external_record(credentials: &PushCredentials) -> ExternalPushRecord {
    let token = credentials.token().clone();
    if *credentials == PushCredentials::apns(token.clone()) {
        ExternalPushRecord::Apns { token }
    } else {
        ExternalPushRecord::Gcm { token }
    }
}

/// Tells a server where to push, and stores the token once it has confirmed.
async fn send_token(
    context: &Context,
    guardian: &GuardianRecord,
    credentials: PushCredentials,
) -> Result<(), Error> {
    let (token, mut update) = (credentials.token().clone(), DeviceUpdate::default());
    update.push_credentials = Some(credentials);
    let caller = Caller::of(context, &guardian.id).await?;
    context
        .client
        .update(&caller.enrollment, &caller.key, &update)
        .await?;
    let confirm = |account: &mut AccountRecord| {
        if let Some(guardian) = account.guardian_mut() {
            guardian.push_token = Some(token);
        }
        Ok(())
    };
    store::modify(context, &guardian.id, confirm)
        .await
        .map(drop)
}

pub(crate) async fn set_up_fcm(context: &Context, config: &str) -> Result<FcmSetup, Error> {
    let project_id = fcm::register(context, config).await?;
    Ok(FcmSetup {
        project_id,
        not_updated: send_new_tokens(context).await?,
    })
}

/// Updates each account whose server has an old token, and gives those that failed. An account
/// stores the token that its server confirmed, so no crash can make this forget one.
pub(crate) async fn send_new_tokens(context: &Context) -> Result<Vec<(String, Error)>, Error> {
    let (registration, accounts) = context
        .view(|records| Ok((fcm::load(records)?, store::all(records)?)))
        .await?;
    let mut failed = Vec::new();
    for guardian in accounts
        .iter()
        .filter_map(|account| account.guardian().ok())
    {
        if let Some(token) = guardian.unsent_token(registration.as_ref())
            && let Err(error) =
                send_token(context, guardian, PushCredentials::gcm(token.clone())).await
        {
            failed.push((visible(&guardian.id), error));
        }
    }
    Ok(failed)
}

/// Tells the token to each server that has another. Gives each native account's id, and whether
/// its server has the token now.
pub(crate) async fn use_native_push(
    context: &Context,
    push: NativePush,
) -> Result<Vec<(String, Result<(), Error>)>, Error> {
    *context.native_push.lock() = Some(push.clone());
    let (accounts, mut results) = (context.view(store::all).await?, Vec::new());
    let guardians = accounts
        .iter()
        .filter_map(|account| account.guardian().ok());
    for guardian in guardians.filter(|guardian| guardian.channel() == Channel::Native) {
        let result = match &push.credentials {
            Ok(new) if guardian.push_token.as_ref() == Some(new.token()) => Ok(()),
            Ok(new) => send_token(context, guardian, new.clone())
                .await
                .map_err(|error| error.and("So its server lacks this device's new push token.")),
            Err(why) => Err(Error::new(ErrorKind::NoPushChannel, why)),
        };
        results.push((visible(&guardian.id), result));
    }
    Ok(results)
}
