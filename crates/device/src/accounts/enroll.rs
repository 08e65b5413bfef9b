use std::sync::Arc;
use std::time::Duration;

use assent_guardian::{
    DeviceInfo, DeviceKey, KeyKind, Link, Name, PushCredentials, Secret, Server, Ticket,
};

use crate::accounts::account::{Account, checked_name};
use crate::accounts::{clock, codes, set_aside, signing, store};
use crate::context::Context;
use crate::delivery::fcm;
use crate::error::{Error, ErrorKind, Remedy};
use crate::format::account::{
    ChannelRecord, EnrollmentRecord, GuardianRecord, KeyReference, OwnerRecord, WholeAccount,
};
use crate::format::settings::STREAM_TOKENS;
use crate::home::crypto::{Vault, random_id};
use crate::home::records::Records;

/// If the home is held for longer than this, a new account is set aside meanwhile.
const BRIEF_WAIT: Duration = Duration::from_secs(2);

/// Choices for a new account.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct EnrollOptions {
    /// The name that the service shows for this device. The default is "Assent".
    pub name: Option<String>,
    /// Where pushes go, if something other than Assent receives them.
    pub push: Option<PushCredentials>,
    /// The kind of key.
    pub key: KeyKind,
    /// For an event stream: use one push token, and so one connection, for all such accounts that this
    /// home has at the server.
    pub shares_stream: bool,
}

/// A new account, safely stored.
#[derive(Debug)]
#[non_exhaustive]
pub struct Enrolled {
    /// The account.
    pub account: Account,
    /// A code for signing in without the device. It comes only this once and is not stored.
    pub recovery_code: Option<Secret>,
}

pub(crate) async fn enroll(
    context: &Arc<Context>,
    link: Link,
    options: EnrollOptions,
) -> Result<Enrolled, Error> {
    match link {
        Link::Enrollment(ticket) => enroll_ticket(context, ticket, options).await,
        Link::Codes(name, totp) => {
            let (now, totp) = (context.now(), totp.into_inner());
            let add = move |records: &mut Records<'_>| {
                // The same secret gives the same id, so adding it twice makes one account.
                let secret = Secret::from(serde_json::to_string(&totp).map_err(Error::other)?);
                let id = format!("otp_{}", &records.name(secret.expose())[..16]);
                let mut new = new_account(id, name, now);
                codes::attach(&mut new, &totp);
                store::add(records, new)
            };
            let account = context.update_or_create(add).await?;
            context.changes.send_replace(());
            Ok(Enrolled {
                account,
                recovery_code: None,
            })
        }
        _ => Err(Error::new(
            ErrorKind::Unsupported,
            "This kind of link can't be added. Update Assent.",
        )),
    }
}

async fn enroll_ticket(
    context: &Arc<Context>,
    ticket: Ticket,
    options: EnrollOptions,
) -> Result<Enrolled, Error> {
    let device_name = checked_name(options.name.as_deref().unwrap_or("Assent"))?;
    let mut fcm_project = None;
    let (channel, credentials) = match (options.push, context.native_push()) {
        (Some(credentials), _) => (ChannelRecord::External, credentials),
        _ if ticket.offers_stream => {
            let token = if options.shares_stream {
                let server = ticket.server.clone();
                context
                    .update_or_create(move |records| shared_stream_token(records, &server))
                    .await?
            } else {
                random_id()?.into()
            };
            (ChannelRecord::Stream, PushCredentials::gcm(token))
        }
        (None, Some(native)) => (ChannelRecord::Native, native.for_enrolling()?),
        (None, None) => {
            let (project, token) = fcm::token(context).await?.ok_or_else(no_channel)?;
            fcm_project = Some(project);
            (ChannelRecord::Fcm, PushCredentials::gcm(token))
        }
    };
    context
        .update_or_create(|records| records.check_writable())
        .await?;
    let key = tokio::task::spawn_blocking(move || DeviceKey::generate(options.key))
        .await
        .map_err(Error::other)??;
    let prepared = Prepared {
        info: DeviceInfo::new(&device_name, credentials)?,
        vault: context.vault_or_create().await?,
        ticket,
        key,
        channel,
        fcm_project,
    };
    let context = context.clone();
    tokio::spawn(async move { spend_ticket(&context, prepared).await })
        .await
        .map_err(Error::other)?
}

async fn spend_ticket(context: &Context, prepared: Prepared) -> Result<Enrolled, Error> {
    let Prepared {
        ticket,
        info,
        key,
        channel,
        fcm_project,
        vault,
    } = prepared;
    let key_id = random_id()?;
    let enrolled = context.client.enroll(&ticket, &info, &key).await?;
    let (enrollment, recovery_code) = (enrolled.enrollment, enrolled.recovery_code);

    let mut name = ticket.name;
    if name.issuer.is_empty() {
        name.issuer.clone_from(&enrollment.issuer);
    }
    if name.user.is_empty() {
        name.user.clone_from(&enrollment.user_id);
    }
    let has_a_token = !matches!(channel, ChannelRecord::External);
    let mut account = new_account(enrollment.id.clone(), name, context.now());
    account.secrets.private_key = Some(signing::encode(key.pkcs8()));
    account.account.enrollment = Some(EnrollmentRecord::Guardian(GuardianRecord {
        id: enrollment.id.clone(),
        user_id: enrollment.user_id.clone(),
        issuer: enrollment.issuer.clone(),
        identifier: enrollment.identifier.clone(),
        server: enrollment.server.url().clone(),
        key: KeyReference::Software { id: key_id },
        name: info.name,
        channel,
        push_token: has_a_token.then(|| info.push_credentials.token().clone()),
        fcm_project,
        later_fields: Default::default(),
    }));
    if let Some(totp) = enrollment.totp.clone() {
        codes::attach(&mut account, &totp.into_inner());
    }
    let error = match keep(context, vault, account).await {
        Ok(account) => {
            context.changes.send_replace(());
            return Ok(Enrolled {
                account,
                recovery_code,
            });
        }
        Err(error) => error,
    };
    // The service must not be left demanding a device whose key is gone.
    if context.client.unenroll(&enrollment, &key).await.is_ok() {
        return Err(
            error.and("The enrollment was taken back at the service. Ask it for a new ticket.")
        );
    }
    let error =
        error.and("The ticket is spent: remove this device at the service, and enroll again.");
    Err(match recovery_code {
        Some(code) => error.and(&format!(
            "To sign in meanwhile, keep this recovery code: {}",
            code.expose()
        )),
        None => error,
    })
}

/// Stores an account in the database or, failing that, beside it.
async fn keep(
    context: &Context,
    vault: Arc<Vault>,
    account: WholeAccount,
) -> Result<Account, Error> {
    let clock_offset = context
        .client
        .clock_offset(&account.account.guardian()?.server());
    let copy = account.clone();
    let mut adding = std::pin::pin!(context.update_with(vault.clone(), move |records| {
        let added = store::add(records, copy)?;
        clock_offset.map_or(Ok(()), |offset| clock::remember(records, offset))?;
        Ok(added)
    }));
    let early = match tokio::time::timeout(BRIEF_WAIT, &mut adding).await {
        Ok(Ok(added)) => return Ok(added),
        Ok(Err(error)) if error.kind() == ErrorKind::AlreadyEnrolled => return Err(error),
        Ok(Err(error)) => Some(error),
        Err(_) => None,
    };
    let (home, shown, sealing) = (
        context.home().to_owned(),
        account.account.shown(),
        vault.clone(),
    );
    let put = tokio::task::spawn_blocking(move || set_aside::put(&home, &sealing, &account));
    let is_set_aside = matches!(put.await, Ok(Ok(())));
    let added = match early {
        Some(error) => Err(error),
        None => adding.await,
    };
    match added {
        Err(error) if is_set_aside && error.kind() != ErrorKind::AlreadyEnrolled => {
            tracing::warn!(
                "The account is safe, and will be listed once the home can be written. {error}"
            );
            Ok(shown)
        }
        Ok(added) => {
            // If this fails, the next process tidies up.
            let _ = context.update_with(vault, set_aside::adopt).await;
            Ok(added)
        }
        Err(error) => Err(error),
    }
}

/// All that is needed to spend a ticket.
struct Prepared {
    ticket: Ticket,
    info: DeviceInfo,
    key: DeviceKey,
    channel: ChannelRecord,
    fcm_project: Option<String>,
    /// Held, so that a lock meanwhile can't keep the account from being stored.
    vault: Arc<Vault>,
}

fn new_account(id: String, name: Name, now: i64) -> WholeAccount {
    WholeAccount::new(
        OwnerRecord {
            id,
            issuer: name.issuer,
            user: name.user,
        },
        name.label,
        now,
    )
}

fn shared_stream_token(records: &mut Records<'_>, server: &Server) -> Result<Secret, Error> {
    let place = format!("{STREAM_TOKENS}{}", records.name(server.as_str()));
    if let Some(token) = records.get(&place)? {
        return Ok(token);
    }
    let token = Secret::from(random_id()?);
    records.put(&place, &token)?;
    Ok(token)
}

fn no_channel() -> Error {
    let message = "This device would have no way to receive pushes, so the ticket was not spent. Set FCM up first.";
    Error::new(ErrorKind::NoPushChannel, message).with_remedy(Remedy::SetUpPush)
}
