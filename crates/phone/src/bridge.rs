//! Carries a phone's pushes into the inbox, and its token to the servers.

use std::time::Duration;

use assent_device::{Channel, Device, Error, ErrorKind, Inbox, NativePush, Secret};
use backon::{BackoffBuilder, ExponentialBackoff, ExponentialBuilder};
use serde::de::IgnoredAny;
use tokio::sync::watch;

use crate::phone::Phone;
use crate::wire::{Collected, Command, Kept, Permission};

const PAUSES: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(Duration::from_secs(2))
    .with_max_delay(Duration::from_secs(300))
    .without_max_times();

/// What the app must hear of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum News {
    /// A notification was tapped. Its push is in the inbox by now, unless the home is locked.
    Tapped,
    /// This has changed.
    Standing(Standing),
}

/// What the app shows of the phone.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Standing {
    /// How many pushes the native side still keeps, because the home could not take them.
    pub kept: usize,
    /// Whether the person has turned notifications off.
    pub notifications_refused: bool,
}

/// The push service's state, and whether the person has yet to be asked about notifications.
type Service = Option<(NativePush, bool)>;

impl Phone {
    /// Runs for as long as the app does. A server or a person who is slow to answer holds up no push.
    /// `warning` is what to notify if the push token changes and the servers can't be told at once.
    pub async fn follow(&self, device: &Device, inbox: &Inbox, warning: &str, tell: impl Fn(News)) {
        let service = watch::Sender::new(None);
        tokio::join!(
            self.carry_pushes(inbox, &service, tell),
            self.carry_token(device, inbox, warning, service.subscribe()),
            self.ask_to_notify(device, service.subscribe()),
        );
    }

    async fn carry_pushes(
        &self,
        inbox: &Inbox,
        service: &watch::Sender<Service>,
        tell: impl Fn(News),
    ) {
        let (mut told, mut retry) = (Standing::default(), Retry::default());
        loop {
            let is_done = match self.ask::<Collected>(Command::Collect).await {
                Ok(collected) => {
                    let mut push = NativePush::new(collected.credentials());
                    push.notifications_refused = collected.permission == Permission::Denied;
                    let notifications_refused = push.notifications_refused;
                    service.send_replace(Some((push, collected.permission == Permission::Prompt)));

                    let failures = self.hand_over(inbox, collected.pushes).await;
                    let standing = Standing {
                        kept: failures.len(),
                        notifications_refused,
                    };
                    if std::mem::replace(&mut told, standing) != standing {
                        tell(News::Standing(standing));
                    }
                    if collected.tapped {
                        tell(News::Tapped);
                    }
                    failures.iter().all(|kind| *kind == ErrorKind::Locked)
                }
                Err(cause) => {
                    tracing::warn!("The phone's pushes could not be collected: {cause}");
                    service.send_replace(Some((NativePush::new(Err(cause)), false)));
                    false
                }
            };
            retry.wait(is_done, self.changed.notified()).await;
        }
    }

    /// A push is forgotten only once it is in the home. Gives why each of the others is not.
    async fn hand_over(&self, inbox: &Inbox, pushes: Vec<Kept>) -> Vec<ErrorKind> {
        let (mut ids, mut failures) = (Vec::new(), Vec::new());
        for Kept { id, payload } in pushes {
            match inbox.deliver(payload.expose().as_bytes()).await {
                Ok(()) => ids.push(id),
                Err(error) => failures.push(error.kind()),
            }
        }
        if !ids.is_empty()
            && let Err(cause) = self.ask::<IgnoredAny>(Command::Forget { ids }).await
        {
            tracing::warn!("Pushes that were taken will come again, and be passed over: {cause}");
        }
        failures
    }

    /// Once, and not before there is an account to be notified about.
    async fn ask_to_notify(&self, device: &Device, mut service: watch::Receiver<Service>) {
        while service.changed().await.is_ok() {
            let is_unasked = service
                .borrow_and_update()
                .as_ref()
                .is_some_and(|(_, is_unasked)| *is_unasked);
            if is_unasked && needs_pushes(device).await.unwrap_or(false) {
                if let Err(cause) = self.ask::<IgnoredAny>(Command::AskToNotify).await {
                    tracing::warn!("The person could not be asked about notifications: {cause}");
                }
                return self.wake();
            }
        }
    }

    async fn carry_token(
        &self,
        device: &Device,
        inbox: &Inbox,
        warning: &str,
        mut service: watch::Receiver<Service>,
    ) {
        let (mut retry, mut relied_on) = (Retry::default(), None);
        loop {
            let push = service.borrow_and_update().clone();
            let mut failure = None;
            if let Some((push, _)) = push {
                match tell_servers(device, inbox, push).await {
                    Ok(token) if relied_on.as_ref() == Some(&token) => {}
                    Ok(token) => {
                        let rely = Command::Rely {
                            token: token.clone(),
                            warning: warning.into(),
                        };
                        failure = self.ask::<IgnoredAny>(rely).await.err();
                        relied_on = failure.is_none().then_some(token);
                    }
                    // Only an unlock or a token mends these, and either wakes the bridge.
                    Err(error)
                        if matches!(error.kind(), ErrorKind::Locked | ErrorKind::NoPushChannel) => {
                    }
                    Err(error) => failure = Some(error.to_string()),
                }
            }
            if let Some(cause) = &failure {
                tracing::warn!("Assent will try again. {cause}");
            }
            retry.wait(failure.is_none(), service.changed()).await;
        }
    }
}

/// Gives the token that every server has now, or `None` if no account needs one.
async fn tell_servers(
    device: &Device,
    inbox: &Inbox,
    push: NativePush,
) -> Result<Option<Secret>, Error> {
    let token = push.credentials.as_ref().ok().map(|it| it.token().clone());
    inbox.use_native_push(push).await?;
    let is_needed = needs_pushes(device).await?;
    Ok(token.filter(|_| is_needed))
}

async fn needs_pushes(device: &Device) -> Result<bool, Error> {
    let accounts = device.accounts().await?;
    Ok(accounts
        .iter()
        .any(|it| it.channel == Some(Channel::Native)))
}

/// The pauses since the last success.
#[derive(Default)]
struct Retry(Option<ExponentialBackoff>);

impl Retry {
    /// Waits for a change. After a failure, it waits no longer than a pause that doubles.
    async fn wait(&mut self, is_done: bool, change: impl Future) {
        if is_done {
            self.0 = None;
            change.await;
        } else if let Some(pause) = self.0.get_or_insert_with(|| PAUSES.build()).next() {
            let _ = tokio::time::timeout(pause, change).await;
        }
    }
}
