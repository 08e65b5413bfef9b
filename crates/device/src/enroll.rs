use assent_guardian::{DeviceInfo, DeviceKey, KeyKind, Link, Name, PushCredentials, Ticket};

use crate::account::{Guardian, Secrets, Stored};
use crate::accounts::checked_name;
use crate::home::{Shelf, random_id};
use crate::{Account, Channel, Colour, Device, Error, ErrorKind, Secret};

const ACCOUNTS_ADDED: &str = "accounts-added";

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

impl Device {
    /// Adds the account that a link is for. A ticket is spent only once it is known that pushes can
    /// arrive and that the home can be written.
    pub async fn enroll(&self, link: Link, options: EnrollOptions) -> Result<Enrolled, Error> {
        match link {
            Link::Enrollment(ticket) => self.enroll_ticket(ticket, options).await,
            Link::Codes(name, totp) => {
                let add = move |shelf: &mut Shelf<'_>, now| {
                    // The same secret gives the same id, so adding it twice makes one account.
                    let secret = Secret::from(serde_json::to_string(&totp).map_err(Error::other)?);
                    let id = format!("otp_{}", &shelf.name(secret.expose())[..16]);
                    store(shelf, id, name, Secrets::Codes(totp), now)
                };
                Ok(Enrolled { account: self.add(add).await?, recovery_code: None })
            }
            _ => Err(Error::new(ErrorKind::Unsupported, "This kind of link can't be added. Update Assent.")),
        }
    }

    async fn enroll_ticket(&self, ticket: Ticket, options: EnrollOptions) -> Result<Enrolled, Error> {
        let device_name = checked_name(options.name.as_deref().unwrap_or("Assent"))?;
        let mut fcm_project = None;
        let (channel, credentials) = match (options.push, self.native_push()) {
            (Some(credentials), _) => (Channel::External, credentials),
            _ if ticket.offers_stream => {
                let shared = format!("stream {}", ticket.server.as_str());
                let token = Secret::from(match options.shares_stream {
                    true => self.write(move |shelf| Ok(shelf.name(&shared))).await?,
                    false => random_id()?,
                });
                (Channel::Stream, PushCredentials::gcm(token))
            }
            (None, Some(native)) => (Channel::Native, native.for_enrolling()?),
            (None, None) => {
                let (project, token) = self.fcm_token().await?.ok_or_else(no_channel)?;
                fcm_project = Some(project);
                (Channel::Fcm, PushCredentials::gcm(token))
            }
        };
        let push_token = (channel != Channel::External).then(|| credentials.token().clone());
        self.write(|shelf| shelf.check_writable()).await?;
        let key = tokio::task::spawn_blocking(move || DeviceKey::generate(options.key))
            .await
            .map_err(Error::other)??;
        let enrolled =
            self.0.client.enroll(&ticket, &DeviceInfo::new(&device_name, credentials)?, &key).await?;

        let (enrollment, mut name) = (enrolled.enrollment, ticket.name);
        for (part, from_server) in
            [(&mut name.issuer, &enrollment.issuer), (&mut name.user, &enrollment.user_id)]
        {
            if part.is_empty() {
                part.clone_from(from_server);
            }
        }
        let id = enrollment.id.clone();
        let guardian = Guardian {
            enrollment,
            key: Guardian::encode_key(&key),
            name: device_name,
            channel,
            push_token,
            fcm_project,
        };
        let account =
            self.add(|shelf, now| store(shelf, id, name, Secrets::Guardian(Box::new(guardian)), now)).await;
        let account = account.map_err(|error| {
            error.and("The ticket is spent: remove this device at the service, and enroll again.")
        })?;
        Ok(Enrolled { account, recovery_code: enrolled.recovery_code })
    }

    async fn add(
        &self,
        job: impl FnOnce(&mut Shelf<'_>, i64) -> Result<Account, Error> + Send + 'static,
    ) -> Result<Account, Error> {
        let now = self.now();
        let account = self.write(move |shelf| job(shelf, now)).await?;
        self.0.changes.send_replace(());
        Ok(account)
    }
}

fn store(
    shelf: &mut Shelf<'_>,
    id: String,
    name: Name,
    secrets: Secrets,
    now: i64,
) -> Result<Account, Error> {
    let account = match (Stored::load(shelf, &id)?, secrets) {
        (None, secrets) => {
            let position: u64 = shelf.get(ACCOUNTS_ADDED)?.unwrap_or(0);
            shelf.put(ACCOUNTS_ADDED, &(position + 1))?;
            let colour = Colour::ALL[position as usize % Colour::ALL.len()];
            let (issuer, user) = (name.issuer, name.user);
            Stored {
                id,
                label: None,
                issuer,
                user,
                colour,
                typed_matching: false,
                added_at: now,
                position,
                secrets,
            }
        }
        // Only the server that issued an id may issue it again. Any other would overwrite a key.
        (Some(old), Secrets::Guardian(new)) if old.guardian().is_ok_and(|old| is_same_user(old, &new)) => {
            Stored { secrets: Secrets::Guardian(new), ..old }
        }
        (Some(old), _) => {
            let message =
                format!("The account {id} is here already, as \"{}\", and was kept.", old.shown().label);
            return Err(Error::new(ErrorKind::AlreadyEnrolled, message));
        }
    };
    account.save(shelf)?;
    Ok(account.shown())
}

fn is_same_user(old: &Guardian, new: &Guardian) -> bool {
    old.enrollment.server == new.enrollment.server && old.enrollment.user_id == new.enrollment.user_id
}

fn no_channel() -> Error {
    Error::new(
        ErrorKind::NoPushChannel,
        "This device would have no way to receive pushes, so the ticket was not spent. Set up FCM \
         (`assent fcm setup FILE`), give the token of something that receives them (--push-token), or use a link from `assent sandbox`, which ends in push=stream.",
    )
}
