//! Enrolling with a link from `assent pair`.

use std::sync::Arc;

use assent_direct::{Invitation, check_code, join};
use assent_guardian::{KeyKind, Name};

use crate::accounts::enroll::keep::{keep, new_account, prepare};
use crate::accounts::enroll::options::{EnrollOptions, Enrolled};
use crate::context::Context;
use crate::error::{Error, ErrorKind, Remedy};
use crate::format::account::{DirectRecord, EnrollmentRecord, RelayRecord};
use crate::home::crypto::{Vault, random_id};
use crate::key_stores::choice::KeyChoice;
use crate::key_stores::new_key::{NewKey, Wanted};

pub(super) async fn enroll(
    context: &Arc<Context>,
    name: Name,
    invitation: Invitation,
    options: EnrollOptions,
) -> Result<Enrolled, Error> {
    if options.push.is_some() {
        let message =
            "A pairing listens to its relay, and takes no push token. Enroll without one.";
        return Err(Error::new(ErrorKind::Unsupported, message));
    }
    let wanted = match options.chosen_store() {
        KeyChoice::Software => Wanted::Software(KeyKind::Es256),
        _ => options.wanted_key()?,
    };
    let (key, vault) = prepare(context, wanted).await?;
    let (activity, context) = (&context.activity, context.clone());
    let spend = async move {
        let enrolled = spend_link(&context, name, invitation, options, &key, vault).await;
        key.settle(enrolled).await
    };
    activity.finish(spend).await
}

async fn spend_link(
    context: &Context,
    name: Name,
    invitation: Invitation,
    options: EnrollOptions,
    key: &NewKey,
    vault: Arc<Vault>,
) -> Result<Enrolled, Error> {
    let (device_name, url) = (options.device_name()?, invitation.relay.clone());
    let relay = RelayRecord {
        url,
        ca: options.ca,
    };
    let token = invitation.token.clone().or(options.relay_token);
    let joined = join(
        &context.relay(&relay, token.clone())?,
        &invitation,
        &key.signer,
        &device_name,
    )
    .await;
    let joined = joined.map_err(|error| match Error::from(error) {
        error if error.remedy() == Some(Remedy::TrustCa) => {
            error.with_remedy(Remedy::TrustAccountCa)
        }
        error => error,
    })?;

    let id = format!("dir_{}", &random_id()?[..16]);
    let mut account = new_account(id, name, context.now());
    account.account.enrollment = Some(EnrollmentRecord::Direct(DirectRecord {
        relay,
        check_code: check_code(
            &joined.asker,
            &key.signer.public_key().into(),
            &joined.secret,
        ),
        asker: joined.asker,
        key: key.reference.clone(),
        name: device_name,
        later_fields: Default::default(),
    }));
    account.secrets.private_key = key.stored.clone();
    (account.secrets.shared_secret, account.secrets.relay_token) = (Some(joined.secret), token);
    let account = keep(context, vault, account, None).await?;
    context.changes.send_replace(());
    Ok(Enrolled {
        account,
        recovery_code: None,
    })
}
