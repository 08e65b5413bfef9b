//! Polls the server of each account at privacyIDEA or eduMFA.

use std::collections::{HashMap, HashSet};
use std::sync::{Arc, Weak};
use std::time::Duration;

use assent_keys::Signer;
use assent_privacyidea::{Challenge, Client, Error as PolledError, Token};
use backon::{BackoffBuilder, ExponentialBuilder};
use tokio::sync::watch;
use tokio::time::{Instant, sleep, sleep_until};

use crate::accounts::polled::PolledCaller;
use crate::activity::spawn_here;
use crate::error::{Error, ErrorKind};
use crate::format::account::{AccountRecord, PolledRecord};
use crate::format::push::PushRecord;
use crate::inbox::arrivals;
use crate::inbox::event::{Event, Reach};
use crate::inbox::pace::Pace;
use crate::inbox::shared::Shared;
use crate::inbox::waiting::Task;
use crate::requests::incoming::{Incoming, Polled};

const ATTENTIVE: Duration = Duration::from_secs(3);
const BACKGROUND: Duration = Duration::from_secs(10);
/// Jitter adds up to as much again, so that many devices don't return at once.
const PAUSES: ExponentialBuilder = ExponentialBuilder::new()
    .with_min_delay(ATTENTIVE)
    .with_max_delay(Duration::from_secs(30))
    .with_jitter()
    .without_max_times();
const LONGEST_RETRY_AFTER: Duration = Duration::from_secs(300);

/// A task for each account, by its id.
#[derive(Default)]
pub(super) struct Polls(HashMap<String, (PolledRecord, Task)>);

impl Polls {
    /// Polls for these accounts, and no others. One that has changed starts anew.
    pub(super) fn follow(&mut self, shared: &Arc<Shared>, accounts: &[AccountRecord]) {
        let mut before = std::mem::take(&mut self.0);
        for account in accounts {
            let Some(polled) = account.polled() else {
                continue;
            };
            let running = before.remove(&account.id).filter(|(old, _)| old == polled);
            let running = running.unwrap_or_else(|| {
                shared.set_reach(std::slice::from_ref(&account.id), &Reach::Connecting);
                let poller = Poller {
                    shared: shared.clone(),
                    id: account.id.clone(),
                    loaded: None,
                    had_a_bad_challenge: false,
                };
                (
                    polled.clone(),
                    Task(spawn_here(poller.run()).abort_handle()),
                )
            });
            self.0.insert(account.id.clone(), running);
        }
    }

    /// A poll is signed, and a locked home has no key.
    pub(super) fn stop_until_unlocked(&mut self, shared: &Shared) {
        let accounts: Vec<String> = self.0.drain().map(|(id, _)| id).collect();
        shared.set_reach(&accounts, &Reach::Locked);
    }
}

struct Poller {
    shared: Arc<Shared>,
    id: String,
    /// Kept, so that a poll that finds nothing leaves the disk alone. The key is the home's to wipe.
    loaded: Option<(Client, Token, Weak<dyn Signer>)>,
    had_a_bad_challenge: bool,
}

impl Poller {
    async fn run(mut self) {
        let (mut pace, mut pauses) = (self.shared.pace.subscribe(), PAUSES.build());
        let mut pin_given = self.shared.context.pin_given.subscribe();
        loop {
            let interval = match pace
                .wait_for(|pace| *pace != Pace::Paused)
                .await
                .map(|pace| *pace)
            {
                Ok(Pace::Attentive) => ATTENTIVE,
                Ok(_) => BACKGROUND,
                Err(_) => return,
            };
            let started = Instant::now();
            let next = match self.poll().await {
                Ok(()) => {
                    pauses = PAUSES.build();
                    started + interval
                }
                Err((error, retry_after)) => {
                    // Another process may mend it, by giving the account a CA.
                    self.loaded = None;
                    self.set_reach(&match error.kind() {
                        ErrorKind::DeviceUnknown => Reach::Forgotten(error.to_string()),
                        ErrorKind::Locked => Reach::Locked,
                        kind if kind.wants_pin() => Reach::NeedsPin(error.to_string()),
                        _ => Reach::Offline(error.to_string()),
                    });
                    let next = Instant::now() + pauses.next().unwrap_or(BACKGROUND).max(interval);
                    sleep(retry_after.unwrap_or_default().min(LONGEST_RETRY_AFTER)).await;
                    next
                }
            };
            tokio::select! {
                () = sleep_until(next) => {}
                () = until_wanted(&mut pace) => {}
                _ = pin_given.changed() => {}
            }
        }
    }

    /// A failure comes with how long the server asks to be left alone.
    async fn poll(&mut self) -> Result<(), (Error, Option<Duration>)> {
        let (client, token, key) = self.load().await.map_err(|error| (error, None))?;
        let listed = client
            .poll(&token, &key)
            .await
            .map_err(|error| match error {
                PolledError::Unavailable { retry_after, .. } => (error.into(), retry_after),
                _ => (error.into(), None),
            })?;
        self.set_reach(&Reach::Online);

        let bad = listed.iter().find_map(|challenge| challenge.as_ref().err());
        if let Some(error) = bad.filter(|_| !self.had_a_bad_challenge) {
            self.shared.tell(Event::Ignored(error.clone().into()));
        }
        self.had_a_bad_challenge = bad.is_some();

        self.take(listed.into_iter().flatten(), client.clock_offset(&token))
            .await
            .map_err(|error| (error, None))
    }

    async fn load(&mut self) -> Result<(Client, Token, Arc<dyn Signer>), Error> {
        if let Some((client, token, key)) = &self.loaded
            && let Some(key) = key.upgrade()
        {
            return Ok((client.clone(), token.clone(), key));
        }
        let caller = PolledCaller::of(&self.shared.context, &self.id).await?;
        let client = caller.client(&self.shared.context)?;
        self.loaded = Some((
            client.clone(),
            caller.token.clone(),
            Arc::downgrade(&caller.key),
        ));
        Ok((client, caller.token, caller.key))
    }

    /// Reviews each challenge that is news, and closes each request that is no longer listed.
    async fn take(
        &self,
        challenges: impl Iterator<Item = Challenge>,
        clock_offset: Option<i64>,
    ) -> Result<(), Error> {
        let (shared, mut open) = (&self.shared, HashSet::new());
        for challenge in challenges {
            let incoming = Incoming::Challenge(Polled {
                account_id: self.id.clone(),
                challenge,
                found_at: shared.context.now(),
                clock_offset,
            });
            let fingerprint = incoming.fingerprint();
            open.insert(fingerprint.clone());
            // In this order, because an answer is on disk before its request is forgotten.
            if shared.state().known.has(&incoming) {
                continue;
            }
            if !shared
                .context
                .view(move |records| PushRecord::is_handled(records, &fingerprint))
                .await?
            {
                arrivals::review(shared, incoming);
            }
        }

        let idle = shared.state().waiting.idle(&self.id);
        for request in idle
            .iter()
            .filter(|request| !open.contains(request.fingerprint()))
        {
            request.learn_from_the_home(&shared.context).await;
            shared.remove(request);
        }
        Ok(())
    }

    fn set_reach(&self, reach: &Reach) {
        self.shared.set_reach(std::slice::from_ref(&self.id), reach);
    }
}

/// Waits until the app comes forward.
async fn until_wanted(pace: &mut watch::Receiver<Pace>) {
    while pace.changed().await.is_ok() && *pace.borrow_and_update() != Pace::Attentive {}
}
